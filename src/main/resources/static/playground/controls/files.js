// Takes files from the user, and says which are in use.

import { element } from '../dom.js';
import { showError } from '../results/messages.js';
import { scene } from '../scene.js';
import { ApiError } from '../service/api.js';
import { isPicked } from './choices.js';
import { situation } from './conditions.js';

const PARTS = ['image', 'depth', 'mask', 'aperture'];
const OTHER_EXTENSIONS = { jpeg: ['jpg'], tiff: ['tif'], heic: ['heif', 'hif'] };
const HELD = { depth: 'depth', matte: 'a mask' };
const ROLES = { image: 'Open as the photo', depth: 'Use as the depth map', mask: 'Use as the mask' };

/** Calls `onFile(part, file)` for every file that is picked, dropped or pasted. */
export function watchFiles(onFile) {
  for (const part of PARTS) {
    const input = element(`${part}-file`);
    input.addEventListener('change', () => {
      if (input.files.length) onFile(part, input.files[0]);
      input.value = '';
    });
  }
  addEventListener('paste', (event) => {
    const [file] = event.clipboardData.files;
    if (file) onFile(partOf(file), file);
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dragging');
    const [file, another] = event.dataTransfer.files;
    if (another) showError('opening', new ApiError('Drop one file at a time: first the photo, and then its depth map or mask.'));
    else if (file) onFile(partOf(file, event.target.closest?.('[data-drop]')?.dataset.drop), file);
  });
}

/** Has each picker list what this instance reads. */
export function acceptOnly({ read, maps }) {
  for (const part of PARTS) {
    const formats = ['depth', 'mask'].includes(part) ? maps : read;
    const extensions = formats.flatMap((format) => [format, ...(OTHER_EXTENSIONS[format] ?? [])]);
    element(`${part}-file`).accept = ['image/*', ...extensions.map((extension) => `.${extension}`)].join(',');
  }
}

export function showFiles() {
  for (const part of PARTS) element(`${part}-name`).textContent = scene.files[part]?.name ?? '';
  element('facts').textContent = describe(scene.photo);
  const parts = droppableParts();
  [...element('drop-zones').children].forEach((zone, index) => {
    zone.hidden = !parts[index];
    zone.dataset.drop = parts[index];
    zone.textContent = ROLES[parts[index]];
  });
}

export function describe({ format, width, height, frames, hdr, embedded }) {
  const extras = [...embedded.flatMap((what) => HELD[what] ?? []), ...(hdr ? ['HDR'] : []), ...(frames > 1 ? [`${frames} frames`] : [])];
  const holding = extras.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(extras)}` : '';
  return `${format.toUpperCase()}, ${width} × ${height}${holding}`;
}

/** What a file that is dropped on the picture may be, with the likelier first. */
function droppableParts() {
  const { depthUpload, maskUpload } = situation();
  if (maskUpload) return ['mask', 'image'];
  // The sample comes with a depth map, and what a visitor drops on it is a photo of their own.
  if (depthUpload) return isPicked('guide') ? ['depth', 'image'] : ['image', 'depth'];
  return ['image'];
}

/** A file that can only be a map is taken as one, wherever it lands. */
function partOf(file, part = droppableParts()[0]) {
  const { read = [], maps = [] } = scene.capabilities?.formats ?? {};
  const extension = file.name.split('.').pop().toLowerCase();
  if (part !== 'image' || read.includes(extension) || !maps.includes(extension)) return part;
  return situation().maskUpload ? 'mask' : 'depth';
}
