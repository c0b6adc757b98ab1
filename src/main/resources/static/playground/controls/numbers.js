// Reads the numbers that people type. A number field would drop the comma of 1,6 and make it 16.

import { create, element } from '../dom.js';
import { counts } from './fields.js';

const typed = [...document.querySelectorAll('input[inputmode]')];

const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/;
const THOUSANDS = /^[1-9]\d{0,2}([ ,.']\d{3})+$/;
const COMMA_OR_THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/** Gives `{ value }`, which is undefined for an empty field, or `{ fault }` with a sentence for the user. */
export function readNumber(field) {
  const { min, max, unit } = field.dataset;
  const whole = field.inputMode === 'numeric';
  const text = field.value.normalize('NFKC').trim().toLowerCase().replace(new RegExp(`(?<=\\d) ?${unit}$`), '');
  if (text === '' && !field.required) return {};
  const grouped = Number(text.replace(/\D/g, ''));
  const decimal = DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!whole && COMMA_OR_THOUSANDS.test(text)) return { fault: `Is that ${decimal} or ${grouped}? Type it that way.` };
  const value = whole && THOUSANDS.test(text) ? grouped : decimal;
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return { value };
  return { fault: `Type a ${whole ? 'whole ' : ''}number from ${min} to ${max}.` };
}

/** The first field in use that holds no valid number. */
export const faultyField = () => typed.find((field) => counts(field.name) && readNumber(field).fault);

export function watchNumbers() {
  for (const field of typed) {
    const id = `${field.name}-fault`;
    (field.closest('.pair') ?? field.parentElement).after(create('p', { id, className: 'fault', role: 'alert' }));
    field.setAttribute('aria-errormessage', id);
  }
}

/** Writes each number as it was understood, or says beside it why it was not. */
export function showNumbers() {
  for (const field of typed) {
    const { value, fault = '' } = readNumber(field);
    const message = element(`${field.name}-fault`);
    if (message.textContent !== fault) message.textContent = fault;
    field.ariaInvalid = String(fault !== '');
    // A fault holds up the preview, so its reason must not be folded away.
    if (fault) field.closest('details')?.toggleAttribute('open', true);
    if (value !== undefined && field !== document.activeElement) field.value = value;
  }
}
