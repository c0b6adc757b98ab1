// Sets each radio group and list to what the user picked, or else to what suits the photo.

import { element } from '../dom.js';
import { scene } from '../scene.js';
import { situation } from './conditions.js';
import { fields } from './fields.js';

const CAMERA_FORMATS = ['jpeg', 'heic'];

/** The values to try for each field, best first. A field may depend only on those above it. */
const SUGGESTIONS = {
  task({ photo, holdsDepth, holdsMatte, canEstimate }) {
    const guided = holdsDepth || holdsMatte || scene.files.depth;
    return [guided || (canEstimate && CAMERA_FORMATS.includes(photo.format)) ? 'portrait' : 'everything'];
  },
  guide: () => (scene.files.depth ? ['depth'] : ['embedded', 'matte', 'estimate']),
  outline: ({ depth }) => (depth === 'embedded' || (depth === 'estimate' && !scene.lacksSubject) ? [depth, 'none'] : ['none']),
  hide: () => ['faces', 'regions'],
  // What is drawn or hidden on the "before" side would seem to do nothing.
  view: ({ hide, tilt, backdrop, incomplete }) => (hide || tilt || backdrop || incomplete ? ['result'] : ['compare', 'result']),
  kernel: () => ['disc'],
  highlights: ({ animated }) => [animated ? '0' : 'auto'],
  // A smooth background gives a portrait away beside a subject that has the camera's noise.
  grain: ({ portrait, photo }) => [portrait && CAMERA_FORMATS.includes(photo.format) ? 'auto' : '0'],
  format({ photo: { format, alpha }, animated, hdr }) {
    if (animated) return [format];
    const flat = alpha || ['gif', 'bmp'].includes(format) ? 'png' : 'jpeg';
    // A picked format that HDR rules out was one for the web, so an EXR or TIFF would not do in its place.
    return ['avif', 'gif'].includes(format) || (hdr && picks.format) ? [flat] : [format, flat];
  },
};

const picks = {};

export function pick(name, value) {
  picks[name] = value;
}

export const isPicked = (name) => name in picks;

export function forgetPicks(...names) {
  for (const name of names) delete picks[name];
}

/** A pick that does not apply is kept, so that it comes back when it does. */
export function showChoices() {
  for (const [name, suggest] of Object.entries(SUGGESTIONS)) {
    const holds = situation();
    const choices = [...fields[name]];
    const offered = choices.filter((choice) => {
      // A choice with `needs` stays in its list, so that picking it can bring an explanation.
      const { when, needs = when } = choice.closest('option, label').dataset;
      return !needs || holds[needs];
    });
    const value = [picks[name], ...suggest(holds)].find((each) => offered.some((choice) => choice.value === each));
    for (const choice of choices) choice[choice.matches('option') ? 'selected' : 'checked'] = choice.value === value;
  }
  explainFormat();
}

function explainFormat() {
  const nameOf = (format) => fields.format.querySelector(`[value="${format}"]`).text;
  const { value } = fields.format;
  const [cannot, remedy] = situation().animated ? ['an animation', 'Blur every frame'] : ['HDR', 'HDR'];
  element('format-note').textContent = [undefined, value].includes(picks.format)
    ? ''
    : `${nameOf(picks.format)} cannot hold ${cannot}, so the result is ${nameOf(value)}. Untick “${remedy}” to get ${nameOf(picks.format)}.`;
}
