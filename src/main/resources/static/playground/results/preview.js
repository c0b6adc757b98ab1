// The pictures before and after the blur, and what must agree with them.

import { fields } from '../controls/fields.js';
import { faultyField } from '../controls/numbers.js';
import { beforeRequest, downloadRequest, previewRequest } from '../controls/requests.js';
import { element } from '../dom.js';
import { setStale, shapeViewer } from '../picture/viewer.js';
import { scene } from '../scene.js';
import { blur, isSameRequest } from '../service/api.js';
import { hideCalls, showCalls } from './calls.js';
import { liveImage } from './live-image.js';

let onFocus;
let onFinding;
/** The latest preview that was asked for, with the request for its `download`. Several downloads share one preview. */
let wanted;

const before = liveImage(element('before'), 'before', blur);
const after = liveImage(element('after'), 'preview', blur, (request, answer) => {
  const { view, fit, focusPoint } = request.parameters;
  showCalls(request, (isSameRequest(request, wanted) ? wanted : request).download);
  showTimings('Preview', answer);
  shapeViewer(fit ? request.parameters : scene.photo);
  element('after').alt = view === 'radius' ? "Each pixel's blur radius" : 'After the blur';
  if (focusPoint === 'auto') {
    scene.points.found = answer.focus;
    onFocus();
  }
  learnFromWarnings(request, answer.warningCodes);
});

/** Calls back when the service has chosen a point of focus, and when a warning has told more of the files. */
export function watchFindings(focusCallback, findingCallback) {
  onFocus = focusCallback;
  onFinding = findingCallback;
}

/** Only warnings tell what an uploaded map holds, and that a model found nobody. */
function learnFromWarnings({ files, parameters }, codes) {
  const findings = {
    mapHoldsDistances: files.depth && files.depth === scene.files.depth && codes.includes('map-read-as-distances'),
    lacksSubject: parameters.estimate?.includes('subject') && codes.includes('mask-without-subject'),
  };
  const news = Object.keys(findings).filter((name) => findings[name] && !scene[name]);
  for (const name of news) scene[name] = true;
  if (news.length > 0) onFinding();
}

export function refreshPictures(settled) {
  before.want(fields.view.value === 'compare' ? beforeRequest() : undefined);
  const faulty = faultyField();
  setStale('field', faulty);
  if (faulty) return after.want();
  const download = downloadRequest();
  wanted = { ...previewRequest(download), download };
  if (after.shows(wanted)) showCalls(wanted, download);
  after.want(wanted, settled);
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
