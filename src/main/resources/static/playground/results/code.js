// Writes a request as code. An API key itself never appears in it.

import { blurPath, hasKey } from '../service/api.js';

const address = (request) => new URL(blurPath(request), location).href;

export function outputName({ parameters: { view, format, width } }) {
  if (view === 'radius') return 'radius.png';
  return `${width ? 'preview' : 'blurred'}.${format.replace('jpeg', 'jpg')}`;
}

/** Each part's file name, changed where two different files could not share a folder. */
export function inputNames(files) {
  const names = {};
  for (const [part, file] of Object.entries(files)) {
    const clashes = Object.keys(names).some((other) => names[other] === file.name && !seemSame(files[other], file));
    names[part] = clashes ? `${part}-${file.name}` : file.name;
  }
  return names;
}

export function curlLine(request) {
  const names = inputNames(request.files);
  let output = outputName(request);
  while (Object.values(names).includes(output)) output = `new-${output}`;
  const command = [
    `curl --fail-with-body -o ${output}`,
    ...(hasKey() ? ['-H "Authorization: Bearer $DEFOCUS_API_KEY"'] : []),
    ...Object.entries(names).map(([part, name]) => `-F ${shellWord(`${part}=@${formWord(name)}`)}`),
  ];
  return `${command.join(' ')} \\\n  ${shellWord(address(request))}`;
}

export function fetchCall(request) {
  return [
    'const body = new FormData();',
    ...Object.keys(request.files).map((part) => `body.append('${part}', ${part}File);`),
    'const answer = await fetch(',
    `  ${JSON.stringify(address(request))},`,
    `  { method: 'POST', body${hasKey() ? ", headers: { 'X-API-Key': apiKey }" : ''} });`,
    'if (!answer.ok) throw new Error((await answer.json()).detail);',
    'const blurred = await answer.blob();',
  ].join('\n');
}

function seemSame(one, other) {
  return one.size === other.size && one.lastModified === other.lastModified;
}

function shellWord(text) {
  return /^[\w=@./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** To curl, a lone dash is its standard input, and commas and semicolons are syntax unless in quotes. */
function formWord(name) {
  const path = name.startsWith('-') ? `./${name}` : name;
  return /[,;"\\]|^\s|\s$/.test(path) ? `"${path.replace(/["\\]/g, '\\$&')}"` : path;
}
