// Lets regions be drawn, selected, moved, resized and removed, by pointer or keyboard.

import { fields } from '../controls/fields.js';
import { create, element, percent } from '../dom.js';
import { announce } from '../results/messages.js';
import { scene } from '../scene.js';
import { between, contains, cornerOf, grown, moved } from './boxes.js';
import { arrowDirection, watchDrags } from './gestures.js';

const layer = element('regions');

const MOST_REGIONS = 256;
const CORNERS = [[0, 0], [1, 0], [0, 1], [1, 1]];
/** An arrow key's step, as a share of the photo's longer side. */
const STEP = 0.01;

/** How far each key moves the selection. Tab must not, since it is the way to the buttons that act on it. */
const CHOOSING_KEYS = { PageUp: -1, PageDown: 1, ' ': 1 };

/** A stroke of a finger that is narrower than this, in screen pixels, was meant to scroll the page. */
const LEAST_TOUCH_WIDTH = 12;

let selected = 0;

const toPhotoPixels = (screenPixels) => (screenPixels / layer.clientWidth) * scene.photo.width;

/** Calls `onChange(settled)`. */
export function watchRegions(onChange) {
  watchDrags(layer, ({ pointerType }, pressed) => {
    const count = scene.regions.length;
    const handle = handleAt(pressed);
    const follow = handle ? reshape(handle, pressed) : draw(pressed);
    return {
      move(position) {
        follow(position);
        onChange(false);
      },
      release() {
        if (pointerType === 'touch' && scene.regions[count]?.width < toPhotoPixels(LEAST_TOUCH_WIDTH)) scene.regions.pop();
        onChange(true);
      },
    };
  });
  layer.addEventListener('focusin', ({ target }) => select([...layer.children].indexOf(target)));
  layer.addEventListener('keydown', (event) => {
    const direction = arrowDirection(event);
    if (direction) nudge(event.shiftKey ? grown : moved, direction);
    else if (event.key in CHOOSING_KEYS) selectNext(CHOOSING_KEYS[event.key]);
    else if (['Delete', 'Backspace'].includes(event.key)) event.repeat || remove();
    else return;
    event.preventDefault();
    onChange(!event.repeat);
  });
  element('add-region').addEventListener('click', () => {
    addNearCentre();
    onChange(true);
  });
  element('remove-region').addEventListener('click', ({ detail: clicks }) => {
    // The second click of a double click would remove the next region too.
    if (clicks > 1) return;
    remove();
    onChange(true);
  });
}

/** Adds those of the boxes that are not there yet. */
export function addRegions(boxes) {
  const known = new Set(scene.regions.map(describe));
  scene.regions = [...scene.regions, ...boxes.filter((box) => !known.has(describe(box)))].slice(0, MOST_REGIONS);
}

/** Gives the keyboard to the selected region, or to the button that adds the first. */
export function focusRegion() {
  if (scene.regions.length > 0) select(Math.min(selected, scene.regions.length - 1));
  else element('add-region').focus();
}

export function showRegions() {
  const { regions, photo } = scene;
  if (selected >= regions.length) selected = 0;
  while (layer.children.length > regions.length) layer.lastChild.remove();
  while (layer.children.length < regions.length) layer.append(createOutline());
  layer.dataset.shape = fields.regionShape.value;
  element('add-region').disabled = regions.length >= MOST_REGIONS;
  regions.forEach((box, index) => {
    const outline = layer.children[index];
    outline.classList.toggle('selected', index === selected);
    outline.tabIndex = index === selected ? 0 : -1;
    outline.ariaLabel = `Region ${index + 1}: ${describe(box)}`;
    Object.assign(outline.style, {
      left: percent(box.x / photo.width),
      top: percent(box.y / photo.height),
      width: percent(box.width / photo.width),
      height: percent(box.height / photo.height),
    });
  });
}

function createOutline() {
  const outline = create('div', { className: 'region', role: 'application' });
  outline.setAttribute('aria-describedby', 'keys');
  outline.append(...CORNERS.map(() => create('span', { className: 'corner' })));
  return outline;
}

function describe({ x, y, width, height }) {
  return `${width} by ${height} pixels at ${x}, ${y}`;
}

function select(index) {
  selected = index;
  showRegions();
  layer.children[index].focus({ preventScroll: true });
}

function selectNext(step) {
  select((selected + step + scene.regions.length) % scene.regions.length);
}

/**
 * What a press takes hold of, as `{ index, corner }`. It goes by distance and not by the event's target, since
 * a phone's browser moves a touch onto any handle near it.
 */
function handleAt(pressed) {
  const { regions } = scene;
  if (regions.length === 0) return undefined;
  const box = regions[selected];
  const reach = toPhotoPixels(layer.querySelector('.selected .corner').offsetWidth / 2);
  const distance = (place) => Math.hypot(...cornerOf(box, place).map((along, axis) => along - pressed[axis]));
  const [corner] = CORNERS.toSorted((one, other) => distance(one) - distance(other));
  // A small region lies wholly within reach of its corners, and must still be movable by its middle.
  if (distance(corner) < Math.min(reach, distance([0.5, 0.5]))) return { index: selected, corner };
  const index = contains(box, pressed) ? selected : regions.findLastIndex((each) => contains(each, pressed));
  return index < 0 ? undefined : { index };
}

/** The region is made by the first movement, so that a stray tap makes none. */
function draw(pressed) {
  const index = scene.regions.length;
  return (position) => {
    if (index >= MOST_REGIONS) return;
    scene.regions[index] = between(pressed, position, scene.photo);
    select(index);
  };
}

function reshape({ index, corner }, pressed) {
  const box = scene.regions[index];
  select(index);
  return (position) => {
    const shift = position.map((along, axis) => along - pressed[axis]);
    scene.regions[index] = corner ? withCornerShifted(box, corner, shift) : moved(box, shift, scene.photo);
  };
}

function withCornerShifted(box, corner, shift) {
  const held = cornerOf(box, corner).map((along, axis) => along + shift[axis]);
  return between(held, cornerOf(box, corner.map((end) => 1 - end)), scene.photo);
}

function nudge(change, direction) {
  const { regions, photo } = scene;
  const step = Math.ceil(STEP * Math.max(photo.width, photo.height));
  regions[selected] = change(regions[selected], direction.map((sign) => sign * step), photo);
  announce(describe(regions[selected]));
}

function addNearCentre() {
  const { regions, photo } = scene;
  // Each is set off from the last, which it would otherwise hide.
  const start = 0.35 + 0.05 * (regions.length % 7);
  const at = (share) => [share * photo.width, share * photo.height];
  regions.push(between(at(start), at(start + 0.3), photo));
  select(regions.length - 1);
}

function remove() {
  scene.regions.splice(selected, 1);
  announce(`Removed region ${selected + 1}.`);
  focusRegion();
}
