// The frame round the pictures: its shape, the line between before and after, and whether work is under way.

import { element, percent } from '../dom.js';

const viewer = element('viewer');
const split = element('split');
const activities = new Set();
const staleCauses = new Set();

const THUMB_PIXELS = 44;

export function watchSplit() {
  split.addEventListener('input', showSplit);
  showSplit();
}

/** The picture before the blur is cropped by CSS at the same `position` as the result. */
export function shapeViewer({ width, height, position = '0.5,0.5' }) {
  viewer.style.setProperty('--ratio', width / height);
  viewer.style.setProperty('--position', position.split(',').map(percent).join(' '));
}

export function setBusy(activity, busy) {
  if (busy) activities.add(activity);
  else activities.delete(activity);
  element('stage').ariaBusy = String(activities.size > 0);
}

/** The picture is marked as not updated while any cause holds. */
export function setStale(cause, holds) {
  if (holds) staleCauses.add(cause);
  else staleCauses.delete(cause);
  element('outdated').hidden = staleCauses.size === 0;
}

// A thumb stops half its width short of each end, and the line must stay under it.
function showSplit() {
  const share = split.valueAsNumber / 100;
  viewer.style.setProperty('--split', `calc(${percent(share)} + ${(0.5 - share) * THUMB_PIXELS}px)`);
}
