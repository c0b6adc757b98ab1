// The small picture of a point of light through the chosen lens.

import { counts } from '../controls/fields.js';
import { shapeRequest } from '../controls/requests.js';
import { create, element } from '../dom.js';
import { blur, drawKernel } from '../service/api.js';
import { liveImage } from './live-image.js';

const SIDE = 192;
const LAMP_RADIUS = 5;

const thumbnail = liveImage(element('kernel-preview'), 'shape', draw);

export function refreshShape(settled) {
  thumbnail.want(counts('kernel') ? shapeRequest() : undefined, settled);
}

/** The kernel routes take no upload, so an aperture is shown by blurring a lamp through it. */
async function draw({ parameters, files }, options) {
  if (!files.aperture) return drawKernel({ ...parameters, view: 'bokeh', size: SIDE }, options);
  const radius = SIDE / 3 / Math.max(1, parameters.aspect ?? 1);
  return blur({ parameters: { ...parameters, radius, highlights: 1 }, files: { ...files, image: await lamp() } }, options);
}

function lamp() {
  const canvas = create('canvas', { width: SIDE, height: SIDE });
  const context = canvas.getContext('2d');
  context.fillRect(0, 0, SIDE, SIDE);
  context.fillStyle = 'white';
  context.arc(SIDE / 2, SIDE / 2, LAMP_RADIUS, 0, 2 * Math.PI);
  context.fill();
  return new Promise((resolve) => canvas.toBlob(resolve));
}
