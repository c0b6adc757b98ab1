// Decides which controls apply. The page marks each with the name of its condition, in `data-when`.

import { scene } from '../scene.js';
import { fields } from './fields.js';

const ANIMATED_FORMATS = ['gif', 'webp', 'png'];
const MASK_SOURCES = { matte: 'embedded', estimate: 'estimate', mask: 'file' };

/**
 * Every condition by its name. `depth` and `mask` also say where that map comes from, as `embedded`,
 * `estimate` or `file`.
 */
export function situation() {
  if (!scene.photo) return {};
  const photo = photoConditions();
  const task = fields.task.value;
  const portrait = portraitConditions(task === 'portrait' ? fields.guide.value : undefined, photo);
  const hiding = hidingConditions(task === 'hide' ? fields.hide.value : undefined, photo);
  const unguided = task === 'portrait' && !portrait.depth && !portrait.mask && !portrait.tilt;
  const incomplete = unguided || portrait.awaitsMask || hiding.awaitsRegion;
  const radiusVaries = ['portrait', 'hide'].includes(task) && hiding.blurs && !incomplete;
  return {
    ...photo,
    ...portrait,
    ...hiding,
    ...lensConditions(photo),
    ...outputConditions(photo),
    [task]: true,
    uncropped: task !== 'backdrop',
    incomplete,
    radius: hiding.blurs && !hiding.faces && !portrait.camera,
    radiusVaries,
    severalViews: photo.still || radiusVaries,
  };
}

export function showWhatApplies() {
  const holds = situation();
  for (const part of document.querySelectorAll('[data-when]')) {
    part.hidden = !holds[part.dataset.when];
    // Safari lists a hidden option all the same.
    if (part.matches('option')) part.disabled = part.hidden;
  }
}

function photoConditions() {
  const { photo, capabilities: { models = {} } } = scene;
  const holdsAnimation = photo.frames > 1 && ANIMATED_FORMATS.includes(photo.format);
  const animated = holdsAnimation && fields.frames.checked;
  // The service refuses to estimate the depth of every frame, since it would flicker.
  const depthModel = models.depth && !animated;
  return {
    photo,
    holdsDepth: photo.embedded.includes('depth'),
    holdsMatte: photo.embedded.includes('matte'),
    holdsHdr: photo.hdr,
    holdsAnimation,
    animated,
    still: !animated,
    depthModel,
    subjectModel: models.subject,
    facesModel: models.faces,
    canEstimate: depthModel || models.subject,
    lacksPortraitModel: !depthModel && !models.subject && !photo.embedded.includes('depth'),
    lacksFacesModel: !models.faces,
  };
}

function portraitConditions(guide, { depthModel }) {
  const depth = { embedded: 'embedded', estimate: depthModel && 'estimate', depth: scene.files.depth && 'file' }[guide];
  const wantedMask = depth ? fields.outline.value : MASK_SOURCES[guide];
  const awaitsMask = wantedMask === 'file' && !scene.files.mask;
  const mask = wantedMask !== 'none' && !awaitsMask && wantedMask;
  const tilt = guide === 'tilt';
  return {
    ...depthConditions(depth),
    mask,
    maskAlone: mask && !depth,
    tilt,
    point: depth || tilt,
    estimates: guide === 'estimate',
    depthUpload: guide === 'depth',
    maskUpload: wantedMask === 'file',
    awaitsGuide: guide === '',
    awaitsDepth: guide === 'depth' && !depth,
    awaitsMask,
  };
}

function depthConditions(depth) {
  // A phone or a model states what its depth holds, where a renderer or an uploaded map leaves that open.
  const depthType = depth === 'file' || (depth === 'embedded' && scene.photo.format === 'exr');
  const type = depthType ? fields.depthType.value : 'auto';
  const distances = depth && (type === 'auto' ? depth !== 'file' || scene.mapHoldsDistances : type === 'distance');
  const camera = distances && fields.camera.checked;
  return { depth, depthType, distances, nearness: depth && !distances, camera, noCamera: !camera };
}

function hidingConditions(target, { still }) {
  const regions = target === 'regions';
  const paints = target && fields.cover.value === 'paint';
  return {
    faces: target === 'faces',
    stillFaces: target === 'faces' && still,
    regions,
    someRegions: regions && scene.regions.length > 0,
    awaitsRegion: regions && scene.regions.length === 0,
    hidesNothing: regions && fields.radiusSlider.valueAsNumber === 0,
    paints,
    blurs: !paints,
  };
}

function lensConditions({ animated }) {
  const kernel = fields.kernel.value;
  return {
    blades: kernel === 'blades',
    apertureUpload: kernel === 'aperture',
    rotation: kernel === 'blades' || (kernel === 'aperture' && scene.files.aperture),
    profile: kernel === 'profile',
    components: !['blades', 'aperture', 'gaussian'].includes(kernel),
    fixedHighlights: fields.highlights.value === 'fixed',
    mayFlicker: animated && fields.highlights.value === 'auto',
    fixedGrain: fields.grain.value === 'fixed',
  };
}

function outputConditions({ holdsHdr }) {
  const format = fields.format.value;
  const hdr = holdsHdr && fields.hdr.checked;
  const beyondScreen = hdr && !matchMedia('(dynamic-range: high)').matches;
  return {
    radiusView: fields.view.value === 'radius',
    compare: fields.view.value === 'compare',
    hdr,
    noHdr: !hdr,
    hdrUnseen: beyondScreen && format === 'jpeg',
    hdrDimmed: beyondScreen && format !== 'jpeg',
    standIn: ['tiff', 'exr'].includes(format),
    flattened: format === 'jpeg' && scene.photo.alpha,
    webp: format === 'webp',
    lossy: ['jpeg', 'avif'].includes(format) || (format === 'webp' && !fields.lossless.checked),
  };
}
