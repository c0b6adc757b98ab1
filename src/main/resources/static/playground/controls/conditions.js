// Decides which controls apply. The page marks each with the name of its condition, in `data-when`.

import { scene } from '../scene.js';
import { fields } from './fields.js';
import { hasHdrScreen, isShownByBrowsers } from './formats.js';

export function showWhatApplies() {
  const holds = { ...photoConditions(), ...guideConditions(), ...lensConditions(), ...viewConditions() };
  for (const part of document.querySelectorAll('[data-when]')) part.hidden = !holds[part.dataset.when];
}

function photoConditions() {
  const { photo } = scene;
  return {
    photo,
    holdsDepth: photo?.embedded.includes('depth'),
    holdsMatte: photo?.embedded.includes('matte'),
    holdsHdr: photo?.hdr,
  };
}

function guideConditions() {
  const guide = fields.guide.value;
  const depth = depthConditions(guide);
  const subject = guide === 'matte' || (guide === 'mask' && scene.files.mask);
  const someRegions = guide === 'regions' && scene.regions.length > 0;
  const tilt = guide === 'tilt';
  return {
    ...depth,
    depthUpload: guide === 'depth',
    maskUpload: guide === 'mask',
    subject,
    regions: guide === 'regions',
    someRegions,
    tilt,
    point: depth.depth || tilt,
    range: (depth.depth && !depth.camera) || tilt,
    invert: (depth.depth && !depth.distances) || subject || someRegions,
  };
}

function depthConditions(guide) {
  const embedded = guide === 'embedded';
  const depth = embedded || (guide === 'depth' && scene.files.depth);
  // A phone states what its depth holds, where a renderer or an uploaded map leaves that open.
  const depthType = depth && (!embedded || scene.photo.format === 'exr');
  const type = depthType ? fields.depthType.value : 'auto';
  const distances = depth && (type === 'auto' ? embedded || scene.mapHoldsDistances : type === 'distance');
  const camera = distances && fields.camera.checked;
  return { depth, depthType, distances, camera, noCamera: !camera };
}

function lensConditions() {
  const kernel = fields.kernel.value;
  return {
    blades: kernel === 'blades',
    apertureUpload: kernel === 'aperture',
    rotation: kernel === 'blades' || (kernel === 'aperture' && scene.files.aperture),
    profile: kernel === 'profile',
    components: !['blades', 'aperture', 'gaussian'].includes(kernel),
    highlights: fields.highlights.valueAsNumber > 0,
  };
}

function viewConditions() {
  const light = fields.view.value !== 'radius';
  const beyondScreen = light && fields.hdr.checked && !hasHdrScreen();
  return {
    light,
    radiusView: !light,
    compare: fields.view.value === 'compare',
    standIn: light && !isShownByBrowsers(fields.format.value),
    hdrUnseen: beyondScreen && fields.format.value === 'jpeg',
    hdrDimmed: beyondScreen && fields.format.value !== 'jpeg',
  };
}
