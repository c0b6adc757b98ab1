// Shows errors and warnings as text, in live regions. Each source has at most one of each.

import { create, element } from '../dom.js';
import { ApiError } from '../service/api.js';

// The preview comes first, so that its words are shown whole.
const errors = new Map([['preview', undefined]]);
const warnings = new Map([['preview', undefined]]);

/** Without an error, clears the source's last one. */
export function showError(source, error) {
  if (error?.name === 'AbortError') return;
  const isForeseen = !error || error instanceof ApiError;
  errors.set(source, isForeseen ? error : new ApiError(`Something went wrong in this page: ${error}`));
  if (error?.needsKey) element('key-row').hidden = false;
  showAll();
}

export function showWarning(source, text) {
  warnings.set(source, text);
  showAll();
}

export function forget(...sources) {
  for (const source of sources) {
    errors.set(source, undefined);
    warnings.set(source, undefined);
  }
  showAll();
}

/** Tells screen readers what others can see for themselves. */
export function announce(text) {
  element('spoken').textContent = text;
}

function showAll() {
  const failures = [...errors.values()].filter(Boolean);
  const remarks = [...warnings.values()].filter(Boolean);
  fill(element('error'), failures.map((error) => error.message));
  fill(element('warning'), remarks);
  element('retry').hidden = !failures.some((error) => error.mayPass);
  element('outdated').hidden = !errors.get('preview');
  element('notice').hidden = failures.length + remarks.length === 0;
  element('notice').classList.toggle('failed', failures.length > 0);
}

function fill(region, texts) {
  const lines = withoutRepeats(texts);
  // Rewriting a live region has it read out again.
  if (lines.join('') === region.textContent) return;
  region.replaceChildren(...lines.map((textContent) => create('p', { textContent })));
}

/** Requests about one file tend to say the same of it. */
function withoutRepeats(texts) {
  const lines = [];
  for (const text of texts) {
    const sentences = text.split(/(?<=\.) /).filter((sentence) => !lines.some((line) => line.includes(sentence)));
    if (sentences.length > 0) lines.push(sentences.join(' '));
  }
  return lines;
}
