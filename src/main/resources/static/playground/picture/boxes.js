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

/** The box with a margin on each side, which is a share of its own size. */
export function padded(box, share, photo) {
  return between(cornerOf(box, [-share, -share]), cornerOf(box, [1 + share, 1 + share]), photo);
}

export function contains(box, [x, y]) {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

/** The corner is given as 0 or 1 along each axis. */
export function cornerOf(box, [right, down]) {
  return [box.x + right * box.width, box.y + down * box.height];
}

function span(one, other, side) {
  const start = clamp(Math.round(Math.min(one, other)), 0, side - 1);
  return [start, clamp(Math.round(Math.max(one, other)), start + 1, side) - start];
}
