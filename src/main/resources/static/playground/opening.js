// Brings a photo, a map or an aperture into the scene.

import { fields } from './controls/fields.js';
import { acceptOnly, describe } from './controls/files.js';
import { fitFormTo, forgetMapSettings, offerOnly } from './controls/form.js';
import { clamp, element } from './dom.js';
import { setBusy } from './picture/viewer.js';
import { announce, showError } from './results/messages.js';
import { clearPictures } from './results/preview.js';
import { scene } from './scene.js';
import { ApiError, capabilities, inspect } from './service/api.js';

const SAMPLE_FOCUS = [0.69, 0.42];
const PREVIEW_SIDE = { least: 1200, most: 2000 };
const MEBIBYTE = 1 << 20;

let queue = Promise.resolve();
let inspection = new AbortController();
let reopen;

/** Calls `onOpened` once the file is in the scene. */
export function openFile(part, file, onOpened) {
  if (part !== 'image') return open(() => takeCompanion(part, file), onOpened);
  inspection.abort();
  const { signal } = (inspection = new AbortController());
  open(() => takePhoto(file, signal), onOpened);
}

export function openSample(onOpened) {
  open(async () => {
    const [image, depth] = await Promise.all([sample('night.jpg'), sample('night-depth.png')]);
    await takePhoto(image);
    takeCompanion('depth', depth);
    scene.point = SAMPLE_FOCUS;
  }, onOpened);
}

/** Repeats the last opening if it failed for a reason that may have gone. */
export function retryOpening() {
  reopen?.();
}

/** Files open one after another, so that a map waits for the photo that came before it. */
function open(take, onOpened) {
  const activity = Symbol('opening');
  setBusy(activity, true);
  queue = queue.then(async () => {
    reopen = undefined;
    try {
      await learnCapabilities();
      await take();
      onOpened();
    } catch (error) {
      if (error.mayPass || error.needsKey) reopen = () => open(take, onOpened);
      showError('opening', error);
    }
    setBusy(activity, false);
  });
}

async function learnCapabilities() {
  if (scene.capabilities) return;
  scene.capabilities = await capabilities();
  offerOnly(scene.capabilities);
  acceptOnly(scene.capabilities.formats);
}

async function takePhoto(file, signal) {
  checkSize(file);
  const facts = await inspect(file, { signal }).catch((error) => {
    // The last photo is still on show, and must not seem to be the one at fault.
    if (error instanceof ApiError) error.message = `${file.name} was not opened. ${error.message}`;
    throw error;
  });
  Object.assign(scene, {
    photo: { ...facts, previewWidth: previewWidth(facts) },
    files: { image: file, aperture: scene.files.aperture },
    mapHoldsDistances: false,
    point: [0.5, 0.5],
    regions: [],
  });
  fitFormTo(scene.photo);
  clearPictures();
  announce(`Opened ${file.name}: ${describe(facts)}.`);
}

function takeCompanion(part, file) {
  checkSize(file);
  scene.files[part] = file;
  if (part === 'aperture') {
    fields.kernel.value = part;
    return;
  }
  fields.guide.value = part;
  if (part === 'depth') scene.mapHoldsDistances = false;
  forgetMapSettings();
}

// A browser would send the whole file before it showed the service's refusal.
function checkSize({ name, size }) {
  const limit = scene.capabilities.limits.maxUploadBytes;
  if (size <= limit) return;
  throw new ApiError(`${name} is over this service's limit of ${Number((limit / MEBIBYTE).toFixed(2))} MiB.`, 413);
}

function previewWidth({ width, height }) {
  const side = clamp(element('stage').clientWidth * devicePixelRatio, PREVIEW_SIDE.least, PREVIEW_SIDE.most);
  return clamp(Math.round((width * side) / Math.max(width, height)), 1, width);
}

async function sample(name) {
  const answer = await fetch(`sample/${name}`);
  return new File([await answer.blob()], name);
}
