// Turns the controls that apply into the API's parameters, in groups that requests are made of.

import { scene } from '../scene.js';
import { situation } from './conditions.js';
import { counts, fields } from './fields.js';
import { readNumber } from './numbers.js';

/** What the service assumes, and so need not be sent. */
const DEFAULTS = {
  kernel: 'disc', roundness: '0', rotation: '0', aspect: '1', highlights: '0', highlightThreshold: '0.8', grain: '0',
  focusRange: '0.05', foreground: '1', depthType: 'auto', focalLength: '50', regionShape: 'rectangle', feather: '0',
  brightness: '1', saturation: '1', position: '0.5', quality: '90', metadata: 'none',
};

export const usualComponents = () => (fields.kernel.value === 'niemitalo' ? 5 : 6);

export function focusesOnPoint() {
  const name = scene.focusField;
  return !name || !counts(name) || valueOf(fields[name]) === undefined;
}

/** Says how far each pixel is blurred. */
export function whereParameters() {
  const { depth, mask, tilt, faces, regions, paints } = situation();
  const from = (source, names) => names.filter((_, index) => [depth, mask][index] === source).join(',');
  return present({
    ...chosen('radius'),
    embedded: from('embedded', ['depth', 'matte']),
    estimate: faces ? 'faces' : from('estimate', ['depth', 'subject']),
    regions: regions && scene.regions.flatMap(({ x, y, width, height }) => [x, y, width, height]).join(','),
    ...chosen('regionShape', 'feather', 'tilt'),
    fill: paints && fields.fill.value.slice(1),
    ...(tilt && { focusPoint: scene.points.tilt.join(',') }),
    ...(depth && (focusesOnPoint() ? { focusPoint: scene.points.focus?.join(',') ?? 'auto' } : chosen(scene.focusField))),
    ...chosen('focusRange', 'tiltRange', 'foreground', 'depthType', 'fNumber', 'focalLength', 'sensorWidth', 'depthUnit'),
    ...chosen('invertDepth', 'invertMask', 'invertRegions'),
  });
}

/** Says what a light opens into. */
export function shapeParameters() {
  const isBuiltIn = !['blades', 'aperture', 'profile'].includes(fields.kernel.value);
  return {
    ...(isBuiltIn && chosen('kernel')),
    ...chosen('profile', 'blades', 'roundness', 'rotation', 'aspect'),
    ...(fields.components.valueAsNumber !== usualComponents() && chosen('components')),
  };
}

/** A strength counts only while its list says "fixed", and then takes the place of that word. */
export const lookParameters = () => chosen('highlights', 'highlightStrength', 'highlightThreshold', 'grain', 'grainStrength');

export function frameParameters() {
  const { position } = chosen('position');
  return {
    ...chosen('width', 'height', 'frameWidth', 'frameHeight', 'fit', 'brightness', 'saturation'),
    // A crop cuts along only one axis, so one number serves both.
    ...(position && { position: `${position},${position}` }),
  };
}

export function fileParameters() {
  // Lossless is sent even when off, which tells the service that a lossy WebP was chosen.
  const lossless = counts('lossless') && scene.photo.format === 'webp' && { lossless: 'false' };
  return { ...hdrParameter(), ...lossless, ...chosen('frames', 'format', 'lossless', 'quality', 'metadata') };
}

// Off is sent too, since the service's default depends on the output format.
export const hdrParameter = () => counts('hdr') && { hdr: String(fields.hdr.checked) };

function chosen(...names) {
  const entries = names.filter(counts).map((name) => [fields[name].dataset?.parameter ?? name, valueOf(fields[name])]);
  return Object.fromEntries(entries.filter(([parameter, value]) => value !== undefined && value !== DEFAULTS[parameter]));
}

function valueOf(field) {
  if (field.inputMode) return readNumber(field).value;
  return (field.type !== 'checkbox' || field.checked) && field.value !== '' ? field.value : undefined;
}

function present(parameters) {
  return Object.fromEntries(Object.entries(parameters).filter(([, value]) => value || value === 0));
}
