// An image element that shows the answer to the latest request.

import { create } from '../dom.js';
import { setBusy } from '../picture/viewer.js';
import { ApiError, isSameRequest } from '../service/api.js';
import { latest } from '../service/latest.js';
import { forget, showError, showWarning } from './messages.js';

/**
 * `load(request, { signal })` gets an answer, whose messages are filed under `source`. `onShown(request,
 * answer)` is called in the same step as the picture changes, so that nothing beside it is ever out of date.
 */
export function liveImage(image, source, load, onShown = () => {}) {
  let shown;
  const shows = (request) => isSameRequest(request, shown?.request);

  async function render(request, signal) {
    if (!request) return forget(source);
    try {
      if (!shows(request)) {
        const answer = await load(request, { signal });
        replace(await decoded(answer.blob, signal));
        shown = { request, warning: answer.warning };
        onShown(request, answer);
      }
      showError(source);
      showWarning(source, shown.warning);
    } catch (error) {
      if (!signal.aborted) showError(source, error, () => want(request));
    }
  }

  function replace(url) {
    URL.revokeObjectURL(image.src);
    if (url) image.src = url;
    else image.removeAttribute('src');
  }

  const want = latest(render, (busy) => setBusy(source, busy));
  return {
    /** Without a request, aborts what is under way and takes back the messages. */
    want,
    shows,
    clear() {
      want();
      replace();
      shown = undefined;
    },
  };
}

/** The address of a picture that the browser has ready. */
async function decoded(blob, signal) {
  const src = URL.createObjectURL(blob);
  const isReadable = await create('img', { src }).decode().then(() => true, () => false);
  if (isReadable && !signal.aborted) return src;
  URL.revokeObjectURL(src);
  throw new ApiError(`This browser cannot show ${blob.type}. The download still works.`);
}
