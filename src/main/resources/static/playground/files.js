// Takes files from the user, and makes the reduced copies that live previews use.

const PREVIEW_SIDE = 1200;
const SMALL_MAP_BYTES = 1 << 20;

/** Calls `onFile(part, file)` for every file that is picked, dropped or pasted. */
export function watchFiles(onFile) {
  for (const part of ['image', 'depth', 'mask']) {
    const input = document.getElementById(`${part}-file`);
    input.addEventListener('change', () => {
      if (input.files.length) onFile(part, input.files[0]);
      input.value = '';
    });
  }
  addEventListener('paste', (event) => {
    if (event.clipboardData.files.length) onFile('image', event.clipboardData.files[0]);
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dragging');
    const part = event.target.closest?.('[data-drop]')?.dataset.drop ?? 'image';
    if (event.dataTransfer.files.length) onFile(part, event.dataTransfer.files[0]);
  });
}

export async function sample(name) {
  const answer = await fetch(`sample/${name}`);
  return new File([await answer.blob()], name, { type: answer.headers.get('Content-Type') });
}

export async function openPhoto(file, api) {
  // The service reads more formats than a browser does, and says what is wrong with the rest.
  const bitmap = await createImageBitmap(file).catch(async () => {
    const { blob } = await api.blur({ radius: 0, format: 'png', bitDepth: 8 }, { image: file });
    return createImageBitmap(blob);
  });
  const { width, height } = bitmap;
  const canvas = reduce(bitmap);
  const reduced = await encode(canvas, file.type === 'image/jpeg' ? file.type : 'image/png');
  return { file, reduced, width, height, scale: canvas.width / width };
}

/** `valueAt` gives nothing for a map that only the service can read. */
export async function openMap(part, file) {
  const canvas = await createImageBitmap(file, { colorSpaceConversion: 'none' }).then(reduce, () => null);
  return {
    part,
    file,
    reduced: canvas && file.size > SMALL_MAP_BYTES ? await encode(canvas, 'image/png') : file,
    valueAt([x, y]) {
      const pixel = canvas?.getContext('2d').getImageData(x * (canvas.width - 1), y * (canvas.height - 1), 1, 1);
      return pixel && pixel.data[1] / 255;
    },
  };
}

function reduce(bitmap) {
  const scale = Math.min(1, PREVIEW_SIDE / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(bitmap.width * scale));
  canvas.height = Math.max(1, Math.round(bitmap.height * scale));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  return canvas;
}

function encode(canvas, type) {
  return new Promise((resolve) => canvas.toBlob(resolve, type, 1));
}
