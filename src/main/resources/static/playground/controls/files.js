// Takes files from the user, and says which are in use.

import { element } from '../dom.js';
import { scene } from '../scene.js';
import { fields } from './fields.js';

const PARTS = ['image', 'depth', 'mask', 'aperture'];
const OTHER_EXTENSIONS = { jpeg: ['jpg'], tiff: ['tif'], heic: ['heif', 'hif'] };
const HELD = { depth: 'depth', matte: 'a matte' };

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
    if (file) onFile(likelyPart(file), file);
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dragging');
    const [file] = event.dataTransfer.files;
    if (file) onFile(event.target.closest?.('[data-drop]')?.dataset.drop ?? likelyPart(file), file);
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
  if (scene.photo) element('facts').textContent = describe(scene.photo);
}

export function describe({ format, width, height, hdr, embedded }) {
  const extras = [...embedded.flatMap((what) => HELD[what] ?? []), ...(hdr ? ['HDR'] : [])];
  const holding = extras.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(extras)}` : '';
  return `${format.toUpperCase()}, ${width} × ${height}${holding}`;
}

/** A file that can only be a map is taken as one, wherever it lands. */
function likelyPart(file) {
  const { read = [], maps = [] } = scene.capabilities?.formats ?? {};
  const extension = file.name.split('.').pop().toLowerCase();
  if (read.includes(extension) || !maps.includes(extension)) return 'image';
  return fields.guide.value === 'mask' ? 'mask' : 'depth';
}
