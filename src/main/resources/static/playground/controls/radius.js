// The radius, which can be typed or slid. Each task keeps its own, since a backdrop wants more than a portrait.

import { scene } from '../scene.js';
import { fields } from './fields.js';
import { readNumber } from './numbers.js';

/** The sliders that count pixels end at this share of the photo's longer side. */
const LARGEST_SHARE = 1 / 8;
const LEAST_END = 32;

/** In pixels, for a photo on which the slider ends where it does now. */
const radii = { everything: 32, portrait: 48, hide: 48, backdrop: 64 };
let shownTask;

export function showRadius() {
  const task = fields.task.value;
  if (task !== shownTask) fields.radius.value = radii[task];
  shownTask = task;
  radii[task] = readNumber(fields.radius).value ?? radii[task];
  fields.radiusSlider.value = radii[task];
}

export function raiseRadius(task, least) {
  setRadius(task, Math.max(radii[task], least));
}

/** Scales what is counted in pixels, so that the blur looks as large as the last photo's did. */
export function fitRadiusTo({ width, height }) {
  const { maxRadius } = scene.capabilities.limits;
  const end = Math.min(Math.max(Math.round(LARGEST_SHARE * Math.max(width, height)), LEAST_END), maxRadius);
  const scaled = (pixels, slider) => (pixels > 0 ? Math.max(1, Math.round((pixels * end) / slider.max)) : 0);
  for (const task of Object.keys(radii)) setRadius(task, scaled(radii[task], fields.radiusSlider));
  fields.radius.dataset.max = maxRadius;
  fields.radiusSlider.max = end;
  Object.assign(fields.feather, { max: end, value: scaled(fields.feather.valueAsNumber, fields.feather) });
}

function setRadius(task, pixels) {
  radii[task] = Math.min(pixels, scene.capabilities.limits.maxRadius);
  shownTask = undefined;
}
