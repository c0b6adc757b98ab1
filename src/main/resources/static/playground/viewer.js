// The picture: before and after, and the point of focus.

const viewer = document.getElementById('viewer');
const picture = document.getElementById('picture');
const split = document.getElementById('split');
const marker = document.getElementById('marker');

const THUMB_PIXELS = 38;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ARROW_STEP = 0.02;

let point;

/** Calls `onFocus([x, y])`, in fractions of the picture. */
export function watchViewer(onFocus) {
  const focus = (...at) => onFocus(at.map((share) => Number(Math.min(1, Math.max(0, share)).toFixed(3))));
  picture.addEventListener('click', (event) => {
    const box = picture.getBoundingClientRect();
    if (canFocus()) focus((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  });
  picture.addEventListener('keydown', (event) => {
    if (canFocus() && ARROWS[event.key]) {
      event.preventDefault();
      focus(...(point ?? [0.5, 0.5]).map((share, axis) => share + ARROW_STEP * ARROWS[event.key][axis]));
    }
  });
  split.addEventListener('input', showSplit);
  showSplit();
}

export function showPhoto(photo) {
  viewer.style.setProperty('--ratio', photo.width / photo.height);
  show('before', photo.reduced);
  show('after', photo.reduced);
}

export function showFocus(possible, at) {
  point = at;
  picture.classList.toggle('focusable', possible);
  marker.hidden = !possible || !at;
  if (at) Object.assign(marker.style, { left: `${100 * at[0]}%`, top: `${100 * at[1]}%` });
  document.getElementById('hint').textContent = possible
    ? 'Click the picture to focus. Arrow keys work too.'
    : 'Drag the handle to compare.';
}

/** Puts a blob in an image element, and frees the one that was there. */
export function show(id, blob) {
  const image = document.getElementById(id);
  URL.revokeObjectURL(image.src);
  image.src = URL.createObjectURL(blob);
}

function canFocus() {
  return picture.classList.contains('focusable');
}

// A thumb stops half its width short of each end, and the line must stay under it.
function showSplit() {
  const share = split.valueAsNumber / 100;
  viewer.style.setProperty('--split', `calc(${100 * share}% + ${(0.5 - share) * THUMB_PIXELS}px)`);
}
