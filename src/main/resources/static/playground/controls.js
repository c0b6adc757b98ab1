// The form: which controls apply, and the parameters that they stand for.

const form = document.getElementById('controls');
export const fields = form.elements;

/** What the service assumes, and so need not be sent. */
const DEFAULTS = {
  kernel: 'disc', aspect: '1', highlights: '0', highlightThreshold: '0.8', focusRange: '0.05', format: '',
};

/** Calls `onChange(name, settled)`; a control that is still moving has not settled. */
export function watchControls(onChange) {
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', ({ target }) => {
    if (target.type === 'range') onChange(target.name, false);
  });
  form.addEventListener('change', ({ target }) => {
    if (target === fields.kernel) {
      fields.components.max = target.value === 'niemitalo' ? 6 : 10;
      fields.components.value = usualComponents();
    }
    if (target.name) onChange(target.name, true);
  });
}

/** Shows the controls that apply with this map part, and their values. */
export function showControls(part) {
  const applies = {
    map: Boolean(part),
    depth: part === 'depth',
    highlights: fields.highlights.valueAsNumber > 0,
    components: fields.kernel.value !== 'gaussian',
    profile: fields.kernel.value === 'profile',
  };
  for (const element of form.querySelectorAll('[data-when]')) element.hidden = !applies[element.dataset.when];
  for (const slider of form.querySelectorAll('.slider')) {
    slider.querySelector('output').value = slider.querySelector('input').value;
  }
}

export function kernelParameters() {
  const parameters = chosen(fields.kernel.value === 'profile' ? 'profile' : 'kernel', 'aspect');
  return fields.components.valueAsNumber === usualComponents() ? parameters : { ...parameters, ...chosen('components') };
}

export function blurParameters(focusPoint) {
  return {
    ...chosen('radius'),
    ...kernelParameters(),
    ...chosen('highlights', 'highlightThreshold'),
    ...(focusPoint && isShown('focus') ? { focusPoint: focusPoint.join(',') } : chosen('focus')),
    ...chosen('focusRange'),
    ...(isShown('invert') && fields.invert.checked && { invert: true }),
    ...chosen('format'),
  };
}

function chosen(...names) {
  const changed = names.filter((name) => isShown(name) && fields[name].value !== DEFAULTS[name]);
  return Object.fromEntries(changed.map((name) => [name, fields[name].value]));
}

function isShown(name) {
  return !fields[name].closest('[hidden]');
}

function usualComponents() {
  return fields.kernel.value === 'niemitalo' ? 5 : 6;
}
