// Which output formats are offered, and which is chosen until the user picks one.

import { scene } from '../scene.js';
import { fields } from './fields.js';

let picked;

export const isShownByBrowsers = (format) => !['tiff', 'exr'].includes(format);

export const hasHdrScreen = () => matchMedia('(dynamic-range: high)').matches;

export function keepPickedFormat() {
  picked = fields.format.value;
}

export function showFormats() {
  if (!scene.photo) return;
  for (const option of fields.format.options) option.disabled = !isPossible(option.value);
  fields.format.value = [picked, ...suggestions(scene.photo)].find(isPossible);
}

function isPossible(format) {
  return scene.capabilities.formats.write.includes(format) && !(format === 'webp' && fields.hdr.checked);
}

/** Best first, and as the service would choose, but for HDR on an ordinary screen. */
function suggestions({ format, alpha }) {
  const flat = alpha || ['gif', 'bmp'].includes(format) ? 'png' : 'jpeg';
  const usual = [format === 'avif' ? flat : format, flat];
  // There an Ultra HDR JPEG would look as if the switch did nothing, while PQ is tone-mapped.
  const wouldHideHdr = fields.hdr.checked && !hasHdrScreen() && usual.find(isPossible) === 'jpeg';
  return wouldHideHdr ? ['png'] : usual;
}
