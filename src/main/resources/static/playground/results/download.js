// Saves the result.

import { faultyField } from '../controls/numbers.js';
import { downloadRequest } from '../controls/requests.js';
import { byteCount, create, element } from '../dom.js';
import { ApiError, blur, isSameRequest } from '../service/api.js';
import { outputName } from './code.js';
import { forget, showError, showWarning } from './messages.js';
import { showTimings } from './preview.js';

/** Nothing tells a page when the browser has finished with a download's address. */
const KEEP_MS = 60_000;

const button = element('download');

/** The controller of the download that is under way. */
let running;

export function watchDownload() {
  button.addEventListener('click', download);
  element('cancel').addEventListener('click', () => {
    running?.abort();
    button.focus();
  });
}

/** The button stays focusable while it is of no use, so that a keyboard keeps its place. */
export function showDownload() {
  const request = downloadRequest();
  button.ariaDisabled = String(Boolean(running || !request));
  const { width, height, fit } = request?.parameters ?? {};
  button.textContent = `Download ${fit ? 'backdrop' : width || height ? 'at limited size' : 'full size'}`;
  element('progress-row').hidden = !running;
  element('saved').textContent = '';
}

async function download() {
  if (button.ariaDisabled === 'true') return;
  if (faultyField()) return faultyField().focus();
  const request = downloadRequest();
  let outcome = '';
  running = new AbortController();
  forget('download');
  showDownload();
  showProgress('Sending', 0);
  try {
    const answer = await blur(request, { signal: running.signal, onProgress: showProgress });
    const name = `${request.files.image.name.replace(/\.[^.]*$/, '')}-${outputName(request)}`;
    save(answer.blob, name);
    outcome = `Saved ${name}, ${byteCount(answer.blob.size)}.`;
    if (!isSameRequest(request, downloadRequest())) outcome += ' It lacks what you changed after pressing Download.';
    showTimings('Download', answer);
    showWarning('download', answer.warning);
  } catch (error) {
    if (error instanceof ApiError) error.message = `The download failed. ${error.message}`;
    if (running.signal.aborted) outcome = 'The download was cancelled.';
    else showError('download', error, download);
  }
  running = undefined;
  showDownload();
  element('saved').textContent = outcome;
}

function save(blob, name) {
  const link = create('a', { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

function showProgress(text, share) {
  element('progress-text').textContent = text;
  if (Number.isFinite(share)) element('progress').value = share;
  else element('progress').removeAttribute('value');
}
