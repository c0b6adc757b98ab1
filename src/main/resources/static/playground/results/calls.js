// Shows the request behind the picture as code, ready to copy.

import { create, element } from '../dom.js';
import { commandLine, curlLine, fetchCall, inputNames } from './code.js';

const COPIED_MS = 1500;

export function watchCopyButtons() {
  for (const button of document.querySelectorAll('[data-copy]')) {
    button.addEventListener('click', async () => {
      const code = element(button.dataset.copy);
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = 'Copied';
      } catch {
        // Browsers keep the clipboard from pages served over plain HTTP by another machine.
        getSelection().selectAllChildren(code);
        button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
      }
      setTimeout(() => (button.textContent = 'Copy'), COPIED_MS);
    });
  }
}

/** Without a download there is no call worth copying. */
export function showCalls(preview, download) {
  if (!download) return hideCalls();
  showLine('full-curl', curlLine(download));
  showLine('command', commandLine(download));
  element('fetch').textContent = fetchCall(download);
  showLine('curl', curlLine(preview));
  showInputs(download.files);
  element('calls').hidden = false;
}

export function hideCalls() {
  element('calls').hidden = true;
  for (const code of element('calls').querySelectorAll('pre')) code.textContent = '';
}

/** Each word has an element of its own, so that the line wraps between words and not at their hyphens. */
function showLine(id, line) {
  element(id).replaceChildren(...line.split(/( )/).map((textContent) => create('span', { textContent, className: textContent.trim() && 'word' })));
}

/** As links, since the sample and a pasted picture are in no folder yet. */
function showInputs(files) {
  const list = element('inputs');
  for (const link of list.children) URL.revokeObjectURL(link.href);
  const links = Object.entries(inputNames(files)).map(([part, name]) =>
    create('a', { textContent: name, download: name, href: URL.createObjectURL(files[part]) }));
  list.replaceChildren(...links.flatMap((link, index) => (index === 0 ? [link] : [' and ', link])));
}
