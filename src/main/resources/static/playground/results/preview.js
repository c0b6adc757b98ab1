// The pictures before and after the blur, and what must agree with them.

import { fields } from '../controls/fields.js';
import { beforeRequest, fullSizeRequest, previewRequest } from '../controls/parameters.js';
import { element } from '../dom.js';
import { shapeViewer } from '../picture/viewer.js';
import { scene } from '../scene.js';
import { blur, isSameRequest } from '../service/api.js';
import { hideCalls, showFullSizeCalls, showPreviewCall } from './calls.js';
import { liveImage } from './live-image.js';

/** Only this warning tells what an uploaded map holds. */
const READ_AS_DISTANCES = 'map-read-as-distances';

let onDistances;

const before = liveImage(element('before'), 'before', blur);
const after = liveImage(element('after'), 'preview', blur, (request, answer) => {
  showPreviewCall(request);
  showFullSizeCalls(isSameRequest(request, previewRequest()) ? fullSizeRequest() : request.fullSize);
  showTimings('Preview', answer);
  element('after').alt = request.parameters.view === 'radius' ? "Each pixel's blur radius" : 'After the blur';
  noticeDistances(request.files.depth, answer.warningCodes);
});

/** Calls back when the uploaded map turns out to hold distances. */
export function watchDistances(callback) {
  onDistances = callback;
}

function noticeDistances(map, warningCodes) {
  if (!map || map !== scene.files.depth || scene.mapHoldsDistances || !warningCodes.includes(READ_AS_DISTANCES)) return;
  scene.mapHoldsDistances = true;
  onDistances();
}

export function refreshPictures(settled) {
  const request = { ...previewRequest(), fullSize: fullSizeRequest() };
  // Several formats share one preview.
  if (after.shows(request)) showFullSizeCalls(request.fullSize);
  before.want(fields.view.value === 'compare' ? beforeRequest() : undefined);
  after.want(request, settled);
}

/** Makes way for a new photo, whose shape the old pictures would not fit. */
export function clearPictures() {
  before.clear();
  after.clear();
  hideCalls();
  element('timings').textContent = '';
  shapeViewer(scene.photo);
}

export function showTimings(label, { timing }) {
  const stages = [...(timing ?? '').matchAll(/(\w+);dur=([\d.]+)/g)].map(([, name, ms]) => `${name} ${Math.round(ms)}`);
  element('timings').textContent = `${label}: ${stages.join(' · ')} ms`;
}
