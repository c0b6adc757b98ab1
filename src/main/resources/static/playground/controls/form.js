// Keeps the form in step with the service, the photo and itself.

import { create, element } from '../dom.js';
import { scene } from '../scene.js';
import { showWhatApplies } from './conditions.js';
import { fields } from './fields.js';
import { keepPickedFormat, showFormats } from './formats.js';
import { focusesOnPoint, usualComponents } from './parameters.js';

/** The sliders that count pixels end at this share of the photo's longer side. */
const LARGEST_SHARE = 1 / 8;
const LEAST_END = 32;

const sliders = [...document.querySelectorAll('.slider input')];

/** What else changes when the user changes a field. */
const CONSEQUENCES = {
  guide() {
    fields.invert.checked = false;
    // What is drawn on the "before" side would seem to do nothing.
    if (['regions', 'tilt'].includes(fields.guide.value) && fields.view.value === 'compare') fields.view.value = 'result';
  },
  kernel() {
    fields.components.max = fields.kernel.value === 'niemitalo' ? 6 : 10;
    fields.components.value = usualComponents();
  },
  focus: () => (scene.focusField = 'focus'),
  focusDistance: () => (scene.focusField = 'focusDistance'),
  format: keepPickedFormat,
};

/** Calls `onChange(settled)`; a slider that is still moving has not settled. */
export function watchForm(onChange) {
  for (const slider of sliders) slider.before(create('span', { className: 'value', ariaHidden: 'true' }));
  element('controls').addEventListener('submit', (event) => event.preventDefault());
  for (const type of ['input', 'change']) {
    addEventListener(type, ({ target }) => {
      const settled = type === 'change';
      if (!target.name || !(settled || target.type === 'range')) return;
      CONSEQUENCES[target.name]?.();
      // Every count of components on the way would be a design of its own.
      if (target === fields.components && !settled) showForm();
      else onChange(settled);
    });
  }
}

export function showForm() {
  showFormats();
  showWhatApplies();
  for (const slider of sliders) {
    const idle = slider === fields.focus && focusesOnPoint();
    slider.ariaValueText = idle ? 'at the marker' : slider.value + (slider.dataset.unit ?? '');
    slider.previousSibling.textContent = slider.ariaValueText;
  }
}

export function focusOnPoint() {
  scene.focusField = undefined;
  fields.focusDistance.value = '';
}

export function offerOnly({ formats, kernels }) {
  for (const option of [...fields.format.options]) if (!formats.write.includes(option.value)) option.remove();
  for (const option of fields.kernel.querySelectorAll('[data-built-in]')) {
    if (!kernels.includes(option.value)) option.remove();
  }
}

/** Starts from what the photo holds, with a blur that looks as large as the last photo's did. */
export function fitFormTo(photo) {
  const share = Math.round(LARGEST_SHARE * Math.max(photo.width, photo.height));
  const end = Math.min(Math.max(share, LEAST_END), scene.capabilities.limits.maxRadius);
  for (const slider of [fields.radius, fields.feather]) {
    const scaled = (slider.valueAsNumber * end) / slider.max;
    const value = scaled > 0 ? Math.max(1, Math.round(scaled)) : 0;
    Object.assign(slider, { max: end, value });
  }
  const holds = (what) => photo.embedded.includes(what);
  fields.guide.value = holds('depth') ? 'embedded' : holds('matte') ? 'matte' : 'none';
  // As in the service: a gain map is an extra, where PQ or floats are the picture itself.
  fields.hdr.checked = photo.hdr && !holds('gainMap');
  forgetMapSettings();
}

export function forgetMapSettings() {
  fields.invert.checked = fields.camera.checked = false;
  fields.depthType.value = 'auto';
  fields.depthUnit.value = '';
  focusOnPoint();
}
