// Lets the pointer draw the numbers of a text field, as a curve from centre to edge.

export function watchDrawing(svg, field) {
  const read = () => field.value.split(',').map((text) => Number(text) || 0);
  let last;

  function show() {
    const points = read().map((value, i, all) => `${(100 * i) / Math.max(1, all.length - 1)},${100 - 95 * value}`);
    svg.firstElementChild.setAttribute('points', `0,100 ${points.join(' ')} 100,100`);
  }

  function draw(event) {
    const box = svg.getBoundingClientRect();
    const values = read();
    const unit = (share) => Math.min(1, Math.max(0, share));
    const index = Math.round(unit((event.clientX - box.left) / box.width) * (values.length - 1));
    const value = unit((box.bottom - event.clientY) / box.height / 0.95);
    // A quick stroke skips points, which get the straight line.
    const from = last ?? { index, value };
    for (let i = Math.min(from.index, index); i <= Math.max(from.index, index); i++) {
      const share = index === from.index ? 1 : (i - from.index) / (index - from.index);
      values[i] = Number((from.value + share * (value - from.value)).toFixed(2));
    }
    last = { index, value };
    field.value = values.join(',');
    show();
  }

  svg.addEventListener('pointerdown', (event) => {
    svg.setPointerCapture(event.pointerId);
    draw(event);
  });
  svg.addEventListener('pointermove', (event) => last && draw(event));
  // Each new shape takes the service a second to design, so it is sent when the stroke ends.
  svg.addEventListener('lostpointercapture', () => {
    last = undefined;
    field.dispatchEvent(new Event('change', { bubbles: true }));
  });
  field.addEventListener('input', show);
  show();
}
