// The requests behind the download and behind each picture on the page.

import { clamp } from '../dom.js';
import { scene } from '../scene.js';
import { situation } from './conditions.js';
import { counts, fields } from './fields.js';
import { fileParameters, frameParameters, hdrParameter, lookParameters, shapeParameters, whereParameters } from './parameters.js';

/** An animation's preview has at most this many pixels along its longer side, since every frame takes time. */
const ANIMATION_SIDE = 640;

/** Is undefined until the user has given all that the task needs. */
export function downloadRequest() {
  if (situation().incomplete) return undefined;
  const shape = shapeRequest();
  return {
    parameters: { ...whereParameters(), ...shape.parameters, ...lookParameters(), ...frameParameters(), ...fileParameters() },
    files: { ...photoAndMaps(), ...shape.files },
  };
}

/** The preview of a download, or the unblurred photo while there is none. */
export function previewRequest(download) {
  if (!download) return beforeRequest();
  if (situation().radiusView) {
    const view = { view: 'radius', ...previewSize({}), ignoreWarnings: 'frames-dropped' };
    return { parameters: { ...whereParameters(), ...view }, files: photoAndMaps() };
  }
  const { metadata, ...parameters } = download.parameters;
  return { ...download, parameters: { ...parameters, format: previewFormat(), ...previewSize(parameters) } };
}

/** The service makes this too, since it reads more formats than a browser and treats both sides alike. */
export function beforeRequest() {
  const { photo: { format, alpha }, depth, hdr } = situation();
  return {
    parameters: {
      radius: 0,
      // With its depth, a Lens Blur JPEG gives its sharp original in place of the saved picture.
      ...(format === 'jpeg' && depth === 'embedded' && { embedded: 'depth' }),
      ...hdrParameter(),
      format: hdr ? previewFormat() : alpha || format !== 'jpeg' ? 'png' : 'jpeg',
      ...previewSize({}),
      ignoreWarnings: 'frames-dropped',
    },
    files: { image: scene.files.image },
  };
}

/** The part of a request that says what a light opens into. */
export function shapeRequest() {
  const { aperture } = scene.files;
  const uploads = counts('kernel') && fields.kernel.value === 'aperture' && aperture;
  return { parameters: shapeParameters(), files: uploads ? { aperture } : {} };
}

function photoAndMaps() {
  const holds = situation();
  const parts = ['image', ...['depth', 'mask'].filter((map) => holds[map] === 'file')];
  return Object.fromEntries(parts.map((part) => [part, scene.files[part]]));
}

/** The result's size, or less if the page has no room for that. A draft is quick enough to follow a slider. */
function previewSize({ width, height, fit }) {
  const side = situation().animated ? ANIMATION_SIDE : scene.previewSide;
  const whole = fit ? { width, height } : scene.photo;
  const shrunk = (length) => clamp(Math.round((length * side) / Math.max(whole.width, whole.height)), 1, length);
  const size = fit ? { width: shrunk(width), height: shrunk(height) } : { width: Math.min(shrunk(whole.width), width ?? Infinity) };
  return { ...size, precision: 'draft' };
}

// On an ordinary screen an Ultra HDR JPEG looks as if HDR did nothing, while a PNG's lights are tone-mapped.
function previewFormat() {
  const { standIn, hdrUnseen } = situation();
  return standIn || hdrUnseen ? 'png' : fields.format.value;
}
