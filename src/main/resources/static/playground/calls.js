// The current request as code. The key itself never appears in it.

import { query } from './api.js';

const EXTENSIONS = { jpeg: 'jpg', gif: 'png', bmp: 'png', heic: 'jpg', avif: 'jpg', jxl: 'jpg' };

export function watchCopyButtons() {
  for (const button of document.querySelectorAll('[data-copy]')) {
    button.addEventListener('click', async () => {
      const code = document.getElementById(button.dataset.copy);
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = 'Copied';
      } catch {
        // Browsers keep the clipboard from pages served over plain HTTP by another machine.
        getSelection().selectAllChildren(code);
        button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
      }
      setTimeout(() => (button.textContent = 'Copy'), 1500);
    });
  }
}

/** `files` maps part names to files. */
export function showCalls(parameters, files, needsKey) {
  const url = new URL(`v1/blur?${query(parameters)}`, location).href;
  const format = parameters.format ?? files.image.name.match(/\.(\w+)$/)?.[1].toLowerCase() ?? 'jpeg';
  const parts = Object.entries(files);
  document.getElementById('curl').textContent = [
    'curl --fail-with-body',
    ...(needsKey ? ['-H "Authorization: Bearer $DEFOCUS_API_KEY"'] : []),
    ...parts.map(([part, file]) => `-F ${shellWord(`${part}=@${formWord(file.name)}`)}`),
    shellWord(url),
    `-o blurred.${EXTENSIONS[format] ?? format}`,
  ].join(' \\\n  ');
  document.getElementById('fetch').textContent = [
    'const body = new FormData();',
    ...parts.map(([part]) => `body.append('${part}', ${part}File);`),
    'const answer = await fetch(',
    `  ${JSON.stringify(url)},`,
    `  { method: 'POST', body${needsKey ? ", headers: { 'X-API-Key': apiKey }" : ''} });`,
    'if (!answer.ok) throw new Error((await answer.json()).detail);',
    'const blurred = await answer.blob();',
  ].join('\n');
}

function shellWord(text) {
  return /^[\w=@.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** curl reads commas and semicolons in a file's name as its own syntax, unless they are in quotes. */
function formWord(name) {
  return /[,;"\\]|^\s|\s$/.test(name) ? `"${name.replace(/["\\]/g, '\\$&')}"` : name;
}
