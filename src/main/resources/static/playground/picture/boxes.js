// The geometry of regions: boxes of whole pixels that stay inside the photo.

import { clamp } from '../dom.js';

export function between(corner, opposite, photo) {
  const [x, width] = span(corner[0], opposite[0], photo.width);
  const [y, height] = span(corner[1], opposite[1], photo.height);
  return { x, y, width, height };
}

export function moved(box, [right, down], photo) {
  return {
    ...box,
    x: clamp(Math.round(box.x + right), 0, photo.width - box.width),
    y: clamp(Math.round(box.y + down), 0, photo.height - box.height),
  };
}

export function grown(box, [right, down], photo) {
  return {
    ...box,
    width: clamp(box.width + right, 1, photo.width - box.x),
    height: clamp(box.height + down, 1, photo.height - box.y),
  };
}

/** The corner is given as 0 or 1 along each axis. */
export function cornerOf(box, [right, down]) {
  return [box.x + right * box.width, box.y + down * box.height];
}

function span(one, other, side) {
  const start = clamp(Math.round(Math.min(one, other)), 0, side - 1);
  return [start, clamp(Math.round(Math.max(one, other)), start + 1, side) - start];
}
