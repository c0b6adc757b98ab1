// Joins the parts of the playground.

import { Api, ApiError } from './api.js';
import { showCalls, watchCopyButtons } from './calls.js';
import { blurParameters, fields, kernelParameters, showControls, watchControls } from './controls.js';
import { watchDrawing } from './drawing.js';
import { openMap, openPhoto, sample, watchFiles } from './files.js';
import { latest } from './latest.js';
import { show, showFocus, showPhoto, watchViewer } from './viewer.js';

const SAMPLE_FOCUS = [0.69, 0.42];

const element = (id) => document.getElementById(id);
const api = new Api();
let photo;
let map;
let focusPoint;
let opening = Promise.resolve();

const parts = (version) => ({ image: photo[version], ...(map && { [map.part]: map[version] }) });

function say(id, text) {
  element(id).textContent = text ?? '';
  element(id).hidden = !text;
}

function fail(error) {
  if (error?.name === 'AbortError') return;
  if (error?.status === 401) element('key-row').hidden = false;
  say('error', error instanceof ApiError ? error.message : `Something went wrong in this page: ${error}`);
}

function showTimings(label, answer) {
  const stages = [...(answer.header('Server-Timing') ?? '').matchAll(/(\w+);dur=([\d.]+)/g)];
  element('timings').textContent = `${label}: ${stages.map(([, name, ms]) => `${name} ${Math.round(ms)}`).join(' · ')} ms`;
}

const renderPicture = latest(async (signal) => {
  element('stage').ariaBusy = 'true';
  const parameters = blurParameters(focusPoint);
  const format = photo.reduced.type === 'image/jpeg' ? { format: 'jpeg', quality: 95 } : { format: 'png' };
  try {
    const radius = (parameters.radius * photo.scale).toFixed(2);
    const answer = await api.blur({ ...parameters, radius, ...format }, parts('reduced'), { signal });
    show('after', answer.blob);
    showTimings('Preview', answer);
    say('warning', answer.header('Defocus-Warning'));
    say('error');
  } catch (error) {
    fail(error);
  }
  if (!signal.aborted) element('stage').ariaBusy = 'false';
});

const renderKernel = latest((signal) =>
  api
    .preview({ ...kernelParameters(), view: 'bokeh', size: 208 }, { signal })
    .then((answer) => show('kernel-preview', answer.blob), fail));

function update(settled = true) {
  showControls(map?.part);
  if (!photo) return;
  showFocus(map?.part === 'depth', focusPoint);
  showCalls(blurParameters(focusPoint), parts('file'), !element('key-row').hidden);
  element('files').textContent =
    `${photo.file.name}, ${photo.width} × ${photo.height}${map ? `, with ${map.file.name}` : ''}`;
  renderPicture(settled);
}

function focusOn(point) {
  focusPoint = point;
  const value = point && map?.valueAt(point);
  if (value !== undefined) fields.focus.value = fields.invert.checked ? 1 - value : value;
}

async function take(part, file) {
  if (part === 'image') {
    photo = await openPhoto(file, api);
    map = undefined;
    showPhoto(photo);
  } else {
    map = await openMap(part, file);
    fields.invert.checked = false;
    focusOn([0.5, 0.5]);
  }
}

/** Files open one after another, so that a slow one cannot replace a later one. */
function open(action) {
  opening = opening.then(action).then(() => update(), fail);
}

async function download() {
  const button = element('download');
  if (!photo || button.ariaDisabled === 'true') return;
  const onProgress = (text, share) => {
    element('progress-text').textContent = text;
    if (Number.isFinite(share)) element('progress').value = share;
    else element('progress').removeAttribute('value');
  };
  button.ariaDisabled = 'true';
  element('progress-row').hidden = false;
  onProgress('Sending', 0);
  try {
    const stem = photo.file.name.replace(/\.[^.]*$/, '');
    const answer = await api.blur(blurParameters(focusPoint), parts('file'), { onProgress });
    const link = document.createElement('a');
    link.download = `${stem}-blurred.${answer.blob.type.replace('image/', '').replace('jpeg', 'jpg')}`;
    link.href = URL.createObjectURL(answer.blob);
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    showTimings('Full size', answer);
    say('warning', answer.header('Defocus-Warning'));
    say('error');
  } catch (error) {
    fail(error);
  }
  button.ariaDisabled = 'false';
  element('progress-row').hidden = true;
}

watchFiles((part, file) => open(() => take(part, file)));
watchControls((name, settled) => {
  // Every count of components on the way would be a design of its own.
  if (name === 'components' && !settled) return showControls(map?.part);
  if (name === 'focus') focusOn(undefined);
  if (name === 'invert') focusOn(focusPoint);
  update(settled);
  if (['kernel', 'components', 'profile', 'aspect'].includes(name)) renderKernel(settled);
});
watchViewer((point) => {
  focusOn(point);
  update();
});
watchDrawing(element('drawing'), fields.profile);
watchCopyButtons();
element('download').addEventListener('click', download);
element('remove-map').addEventListener('click', () => {
  open(() => (map = undefined));
  element('depth-file').focus();
});
element('key').addEventListener('change', () => {
  api.key = element('key').value.trim();
  update();
  renderKernel();
});

showControls();
renderKernel();
open(async () => {
  const [image, depth] = await Promise.all([sample('night.jpg'), sample('night-depth.png')]);
  await take('image', image);
  await take('depth', depth);
  focusOn(SAMPLE_FOCUS);
});
