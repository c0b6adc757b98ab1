// Saves the result at its full size.

import { fullSizeRequest } from '../controls/parameters.js';
import { create, element } from '../dom.js';
import { blur } from '../service/api.js';
import { outputName } from './code.js';
import { announce, forget, showError, showWarning } from './messages.js';
import { showTimings } from './preview.js';

/** Nothing tells a page when the browser has finished with a download's address. */
const KEEP_MS = 60_000;

const button = element('download');

export async function download() {
  if (button.ariaDisabled === 'true') return;
  const request = fullSizeRequest();
  forget('download');
  showRunning(true);
  showProgress('Sending', 0);
  try {
    const answer = await blur(request, { onProgress: showProgress });
    save(answer.blob, `${request.files.image.name.replace(/\.[^.]*$/, '')}-${outputName(request)}`);
    showTimings('Full size', answer);
    showWarning('download', answer.warning);
  } catch (error) {
    showError('download', error);
  }
  showRunning(false);
}

function save(blob, name) {
  const link = create('a', { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
  announce(`Downloaded ${name}.`);
}

function showRunning(running) {
  button.ariaDisabled = String(running);
  element('progress-row').hidden = !running;
}

function showProgress(text, share) {
  element('progress-text').textContent = text;
  if (Number.isFinite(share)) element('progress').value = share;
  else element('progress').removeAttribute('value');
}
