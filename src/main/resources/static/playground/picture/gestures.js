// What pointers and arrow keys do on the picture, in the photo's own pixels.

import { scene } from '../scene.js';

/** A direction for each arrow key. */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Less than this, in screen pixels, is the tremor of a click or tap. */
const LEAST_DRAG = 4;

export function arrowDirection(event) {
  // With these, an arrow belongs to the browser.
  return event.altKey || event.ctrlKey || event.metaKey ? undefined : ARROWS[event.key];
}

/**
 * Calls `onPress(event, [x, y])` for a press on the layer. That returns `{ move, release }`. `move` gets each
 * later position, and `release` is called once, with whether the press was a click or tap.
 */
export function watchDrags(layer, onPress) {
  let drag;

  function position({ clientX, clientY }) {
    const box = layer.getBoundingClientRect();
    const { width, height } = scene.photo;
    return [((clientX - box.left) / box.width) * width, ((clientY - box.top) / box.height) * height];
  }

  layer.addEventListener('pointerdown', (press) => {
    if (drag || press.button !== 0) return;
    layer.setPointerCapture(press.pointerId);
    drag = { press, ...onPress(press, position(press)) };
  });
  // The browser would take the focus from what the press has just given it to.
  layer.addEventListener('mousedown', (event) => event.preventDefault());
  layer.addEventListener('pointermove', (event) => {
    if (event.pointerId !== drag?.press.pointerId) return;
    drag.moved ||= Math.hypot(event.clientX - drag.press.clientX, event.clientY - drag.press.clientY) >= LEAST_DRAG;
    if (drag.moved) drag.move(position(event));
  });
  for (const type of ['pointerup', 'pointercancel']) {
    addEventListener(type, (event) => {
      if (event.pointerId !== drag?.press.pointerId) return;
      // The browser cancels a press when it takes the gesture for a scroll.
      drag.release(type === 'pointerup' && !drag.moved);
      drag = undefined;
    });
  }
}
