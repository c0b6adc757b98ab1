// Shows errors and warnings as text, in live regions. Each source has at most one of each.

import { create, element } from '../dom.js';
import { setStale } from '../picture/viewer.js';
import { sentencesOf } from '../service/advice.js';
import { ApiError, useKey } from '../service/api.js';

// The preview comes first, so that its words are shown whole.
const failures = new Map([['preview', undefined]]);
const warnings = new Map([['preview', undefined]]);

const openFailures = () => [...failures.values()].filter((failure) => failure && !failure.closed);

export function watchMessages() {
  element('retry').addEventListener('click', () => tryAgain((error) => error.mayPass));
  element('key').addEventListener('change', ({ target }) => {
    useKey(target.value);
    tryAgain((error) => error.needsKey);
  });
  element('dismiss').addEventListener('click', () => {
    for (const failure of openFailures()) failure.closed = true;
    showAll();
  });
}

/** `retry` repeats what failed. Without an error, this clears the source's last one. */
export function showError(source, error, retry) {
  if (error?.name === 'AbortError') return;
  const isForeseen = error instanceof ApiError;
  failures.set(source, error && { error: isForeseen ? error : new ApiError(`Something went wrong in this page: ${error}`), retry });
  showAll();
}

export function showWarning(source, text) {
  warnings.set(source, text);
  showAll();
}

export function forget(...sources) {
  for (const source of sources) {
    failures.set(source, undefined);
    warnings.set(source, undefined);
  }
  showAll();
}

/** Tells screen readers what others can see for themselves. */
export function announce(text) {
  element('spoken').textContent = text;
}

function tryAgain(isWorthIt) {
  for (const [source, failure] of failures) {
    if (!failure || !isWorthIt(failure.error)) continue;
    showError(source);
    failure.retry();
  }
}

function showAll() {
  const errors = openFailures().map(({ error }) => error);
  const remarks = [...warnings.values()].filter(Boolean);
  fill(element('error'), errors.map((error) => error.message));
  fill(element('warning'), remarks);
  element('retry').hidden = !errors.some((error) => error.mayPass);
  element('key-row').hidden = !errors.some((error) => error.needsKey);
  element('dismiss').hidden = errors.length === 0;
  setStale('failure', failures.get('preview'));
  element('notice').hidden = remarks.length === 0;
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
    const sentences = sentencesOf(text).filter((sentence) => !lines.some((line) => line.includes(sentence)));
    if (sentences.length > 0) lines.push(sentences.join(' '));
  }
  return lines;
}
