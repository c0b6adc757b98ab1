// Turns the controls that apply into requests.

import { element } from '../dom.js';
import { scene } from '../scene.js';
import { counts, fields, isOn } from './fields.js';
import { isShownByBrowsers } from './formats.js';

/** What the service assumes, and so need not be sent. */
const DEFAULTS = {
  kernel: 'disc', roundness: '0', rotation: '0', aspect: '1', highlights: '0', highlightThreshold: '0.8',
  focusRange: '0.05', depthType: 'auto', regionShape: 'rectangle', feather: '0', focalLength: '50',
};

const EMBEDDED = { embedded: 'depth', matte: 'matte' };

export const usualComponents = () => (fields.kernel.value === 'niemitalo' ? 5 : 6);

export function focusesOnPoint() {
  const name = scene.focusField;
  return !name || !counts(name) || fields[name].value === '';
}

export function fullSizeRequest() {
  const guide = fields.guide.value;
  const shape = shapeRequest();
  const map = ['depth', 'mask'].includes(guide) && scene.files[guide];
  return {
    parameters: {
      ...chosen('radius'),
      ...guideParameters(guide),
      ...shape.parameters,
      ...chosen('highlights', 'highlightThreshold'),
      ...hdrParameter(),
      ...(fields.view.value === 'radius' ? { view: 'radius' } : chosen('format')),
    },
    files: { image: scene.files.image, ...(map && { [guide]: map }), ...shape.files },
  };
}

export function previewRequest() {
  const { parameters, files } = fullSizeRequest();
  const format = parameters.format && { format: previewFormat() };
  return { parameters: { ...parameters, ...format, ...previewSize() }, files };
}

/** The service makes this too, since it reads more formats than a browser and treats both sides alike. */
export function beforeRequest() {
  const { format, alpha } = scene.photo;
  // With its depth, a Lens Blur JPEG gives its sharp original in place of the saved picture.
  const mayHoldOriginal = format === 'jpeg' && fields.guide.value === 'embedded';
  return {
    parameters: {
      radius: 0,
      ...(mayHoldOriginal && { embedded: 'depth' }),
      ...hdrParameter(),
      format: isOn('hdr') ? previewFormat() : alpha || format !== 'jpeg' ? 'png' : 'jpeg',
      ...previewSize(),
    },
    files: { image: scene.files.image },
  };
}

/** The part of a request that says what a light opens into. */
export function shapeRequest() {
  const kernel = fields.kernel.value;
  const { aperture } = scene.files;
  const isBuiltIn = !['blades', 'aperture', 'profile'].includes(kernel);
  return {
    parameters: {
      ...(isBuiltIn && chosen('kernel')),
      ...chosen('profile', 'blades', 'roundness', 'rotation', 'aspect'),
      ...(fields.components.valueAsNumber !== usualComponents() && chosen('components')),
    },
    files: counts('kernel') && kernel === 'aperture' && aperture ? { aperture } : {},
  };
}

function guideParameters(guide) {
  return {
    ...(EMBEDDED[guide] && { embedded: EMBEDDED[guide] }),
    ...(guide === 'regions' && regionParameters()),
    ...chosen('tilt'),
    ...focusParameters(),
    ...chosen('focusRange', 'depthType', 'fNumber', 'focalLength', 'sensorWidth', 'depthUnit'),
    ...(isOn('invert') && { invert: true }),
  };
}

function regionParameters() {
  // Without any, the service would blur everything.
  if (scene.regions.length === 0) return { radius: 0 };
  const regions = scene.regions.flatMap(({ x, y, width, height }) => [x, y, width, height]).join(',');
  return { regions, ...chosen('regionShape', 'feather') };
}

function focusParameters() {
  if (element('focus-layer').hidden) return {};
  return focusesOnPoint() ? { focusPoint: scene.point.join(',') } : chosen(scene.focusField);
}

// Off is sent too, since the service's default depends on the output format.
function hdrParameter() {
  return counts('hdr') && { hdr: fields.hdr.checked };
}

// A draft is quick enough for a large photo to follow a slider.
function previewSize() {
  return { width: scene.photo.previewWidth, precision: 'draft' };
}

function previewFormat() {
  return isShownByBrowsers(fields.format.value) ? fields.format.value : 'png';
}

function chosen(...names) {
  const changed = names.filter((name) => counts(name) && !['', DEFAULTS[name]].includes(fields[name].value));
  return Object.fromEntries(changed.map((name) => [name, fields[name].value]));
}
