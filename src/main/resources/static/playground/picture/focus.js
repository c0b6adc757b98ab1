// The point of focus, and the tilt line that runs through it.

import { situation } from '../controls/conditions.js';
import { fields } from '../controls/fields.js';
import { focusOnPoint } from '../controls/form.js';
import { focusesOnPoint } from '../controls/parameters.js';
import { clamp, element, percent } from '../dom.js';
import { announce } from '../results/messages.js';
import { scene } from '../scene.js';
import { arrowDirection, watchDrags } from './gestures.js';

const layer = element('focus-layer');
const marker = element('marker');

const STEP = 0.02;
const TURN_DEGREES = 5;

const isTilting = () => situation().tilt;

const point = () => (isTilting() ? scene.points.tilt : (scene.points.focus ?? scene.points.found ?? [0.5, 0.5]));

/** Calls `onChange(settled)`. */
export function watchFocus(onChange) {
  watchDrags(layer, ({ target, pointerType }, pressed) => {
    const follow = target.matches('.knob') ? turnTowards : moveTo;
    // A finger that moves beside the handles scrolls the page.
    const drags = pointerType !== 'touch' || target !== layer;
    marker.focus({ preventScroll: true });
    return {
      move(position) {
        if (!drags) return;
        follow(position);
        onChange(false);
      },
      release(tapped) {
        if (tapped && follow === moveTo) moveTo(pressed);
        if (tapped || drags) onChange(true);
      },
    };
  });
  marker.addEventListener('keydown', (event) => {
    const direction = arrowDirection(event);
    if (!direction) return;
    event.preventDefault();
    if (event.shiftKey && isTilting()) turnTo(fields.tilt.valueAsNumber + TURN_DEGREES * (direction[0] + direction[1]));
    else place(point().map((share, axis) => share + STEP * direction[axis]));
    const [across, down] = point().map((share) => Math.round(100 * share));
    announce(`${across}% across, ${down}% down${isTilting() ? `, at ${fields.tilt.value} degrees` : ''}`);
    onChange(!event.repeat);
  });
}

export function showFocus() {
  const { width, height } = scene.photo;
  const properties = {
    '--x': percent(point()[0]),
    '--y': percent(point()[1]),
    '--tilt': `${fields.tilt.value}deg`,
    '--sharp-band': percent((fields.tiltRange.valueAsNumber * Math.min(width, height)) / height),
  };
  for (const [name, value] of Object.entries(properties)) layer.style.setProperty(name, value);
  marker.classList.toggle('idle', !isTilting() && !focusesOnPoint());
  marker.ariaLabel = isTilting() ? 'Tilt line' : 'Point of focus';
}

function place(shares) {
  scene.points[isTilting() ? 'tilt' : 'focus'] = shares.map((share) => Number(clamp(share, 0, 1).toFixed(3)));
  if (!isTilting()) focusOnPoint();
}

function moveTo([x, y]) {
  place([x / scene.photo.width, y / scene.photo.height]);
}

function turnTowards([x, y]) {
  const radians = Math.atan2(y - point()[1] * scene.photo.height, x - point()[0] * scene.photo.width);
  turnTo((radians * 180) / Math.PI);
}

// A line is the same after half a turn.
function turnTo(degrees) {
  fields.tilt.value = Math.round(degrees - 180 * Math.round(degrees / 180));
}
