// Keeps the form in step with the service, the photo and itself.

import { create, element } from '../dom.js';
import { scene } from '../scene.js';
import { pick, showChoices } from './choices.js';
import { showWhatApplies } from './conditions.js';
import { fields } from './fields.js';
import { readNumber, showNumbers, watchNumbers } from './numbers.js';
import { focusesOnPoint, usualComponents } from './parameters.js';
import { fitRadiusTo, showRadius } from './radius.js';

const sliders = [...document.querySelectorAll('.slider input')];

/** What else changes when the user changes a field. */
const CONSEQUENCES = {
  radiusSlider: () => (fields.radius.value = fields.radiusSlider.value),
  kernel() {
    fields.components.max = fields.kernel.value === 'niemitalo' ? 6 : 10;
    fields.components.value = usualComponents();
  },
  focus: () => (scene.focusField = 'focus'),
  focusDistance: () => (scene.focusField = 'focusDistance'),
  framePreset() {
    [fields.frameWidth.value, fields.frameHeight.value] = fields.framePreset.value.split('x');
  },
};

/** Calls `onChange(settled)`; a slider that is still moving has not settled. */
export function watchForm(onChange) {
  for (const slider of sliders) slider.before(create('span', { className: 'value', ariaHidden: 'true' }));
  watchNumbers();
  element('controls').addEventListener('submit', (event) => event.preventDefault());
  // A click on what is already chosen changes nothing, but says that it should stay for the next photo.
  addEventListener('click', ({ target }) => target.type === 'radio' && pick(target.name, target.value));
  for (const type of ['input', 'change']) {
    addEventListener(type, ({ target }) => {
      const settled = type === 'change';
      if (!target.name || !(settled || target.type === 'range')) return;
      pick(target.name, target.value);
      CONSEQUENCES[target.name]?.();
      // Every count of components on the way would be a design of its own.
      if (target === fields.components && !settled) showForm();
      else onChange(settled);
    });
  }
}

export function showForm() {
  showChoices();
  showRadius();
  showWhatApplies();
  showNumbers();
  fields.framePreset.value = [fields.frameWidth, fields.frameHeight].map((side) => readNumber(side).value).join('x');
  fields.framePreset.value ||= 'custom';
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

export function offerOnly({ formats }) {
  for (const option of [...fields.format.options]) if (!formats.write.includes(option.value)) option.remove();
}

/** Starts from what the photo holds. */
export function fitFormTo(photo) {
  fitRadiusTo(photo);
  // As in the service, a gain map is an extra, where PQ or floats are the picture itself.
  fields.hdr.checked = photo.hdr && !photo.embedded.includes('gainMap');
  fields.frames.checked = true;
  fields.invertRegions.checked = false;
  forgetMapSettings('depth');
  forgetMapSettings('mask');
}

/** What the user said of the last depth map or mask need not hold for the next. */
export function forgetMapSettings(part) {
  if (part === 'mask') {
    fields.invertMask.checked = false;
    return;
  }
  fields.invertDepth.checked = fields.camera.checked = false;
  fields.depthType.value = 'auto';
  fields.depthUnit.value = '';
  focusOnPoint();
}
