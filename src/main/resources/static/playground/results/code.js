// Writes a request as code. An API key itself never appears in it.

import { blurPath, hasKey } from '../service/api.js';

const address = (request) => new URL(blurPath(request), location).href;

export function outputName({ parameters: { view, format, precision } }) {
  if (view === 'radius') return 'radius.png';
  return `${precision ? 'preview' : 'blurred'}.${format.replace('jpeg', 'jpg')}`;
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
  const command = [
    `curl --fail-with-body -o ${freeOutputName(request)}`,
    ...(hasKey() ? ['-H "Authorization: Bearer $DEFOCUS_API_KEY"'] : []),
    ...Object.entries(names).map(([part, name]) => `-F ${shellWord(`${part}=@${formWord(name)}`)}`),
  ];
  return [...command, shellWord(address(request))].join(' ');
}

/** The output's extension stands for `format`. */
export function commandLine(request) {
  const { image, ...others } = inputNames(request.files);
  const { format, ...parameters } = request.parameters;
  const files = Object.entries(others).map(([part, name]) => `--${part} ${shellWord(pathWord(name))}`);
  const options = Object.entries(parameters).map(([name, value]) => option(name, String(value)));
  const command = `java -jar defocus.jar blur ${shellWord(pathWord(image))} -o ${freeOutputName(request)}`;
  return [command, ...files, ...options].join(' ');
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

function freeOutputName(request) {
  const inputs = Object.values(inputNames(request.files));
  let output = outputName(request);
  while (inputs.includes(output)) output = `new-${output}`;
  return output;
}

function option(parameter, value) {
  const name = `--${parameter.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  if (value === 'true') return name;
  return `${name}${value === 'false' || value.startsWith('-') ? '=' : ' '}${shellWord(value)}`;
}

function seemSame(one, other) {
  return one.size === other.size && one.lastModified === other.lastModified;
}

function shellWord(text) {
  return /^[\w=@.,/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A name that starts with a dash would be an option, or standard input. */
function pathWord(name) {
  return name.startsWith('-') ? `./${name}` : name;
}

/** To curl, commas and semicolons are syntax unless they are in quotes. */
function formWord(name) {
  const path = pathWord(name);
  return /[,;"\\]|^\s|\s$/.test(path) ? `"${path.replace(/["\\]/g, '\\$&')}"` : path;
}
