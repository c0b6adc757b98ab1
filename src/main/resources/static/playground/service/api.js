// Calls to the service. A request is `{ parameters, files }`, with its files by the name of their part.

import { inPageWords } from './advice.js';

/** No answer, a slow upload or a busy service. */
const PASSING_STATUSES = [0, 408, 429, 502, 503, 504];

/** Its message can be shown as it is. */
export class ApiError extends Error {
  constructor(message, status) {
    super(message);
    this.needsKey = status === 401;
    this.mayPass = PASSING_STATUSES.includes(status);
  }
}

let key = '';

export function useKey(text) {
  key = text.trim();
}

export const hasKey = () => key !== '';

export const capabilities = () => json(send('GET', 'v1/capabilities'));

export const inspect = (image, parameters, options) =>
  json(send('POST', `v1/inspect?${query(parameters)}`, multipart({ image }), options));

export const blur = (request, options) => send('POST', blurPath(request), multipart(request.files), options);

export const drawKernel = (parameters, options) => send('GET', `v1/kernel/preview?${query(parameters)}`, null, options);

export const blurPath = (request) => `v1/blur?${query(request.parameters)}`;

export function isSameRequest(one, other) {
  if (!one || !other) return false;
  const parts = Object.keys({ ...one.files, ...other.files });
  return blurPath(one) === blurPath(other) && parts.every((part) => one.files[part] === other.files[part]);
}

function query(parameters) {
  return new URLSearchParams(parameters).toString().replaceAll('%2C', ',');
}

function multipart(files) {
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) form.append(part, file);
  return form;
}

async function json(answer) {
  return JSON.parse(await (await answer).blob.text());
}

// XMLHttpRequest, since fetch cannot report an upload's progress.
function send(method, url, body, { signal, onProgress } = {}) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (/[^ -~]/.test(key)) throw new ApiError('An API key has only plain ASCII characters.', 401);
    const request = new XMLHttpRequest();
    request.open(method, url);
    request.responseType = 'blob';
    if (key) request.setRequestHeader('X-API-Key', key);
    if (onProgress) {
      request.upload.onprogress = (event) => onProgress('Sending', event.loaded / event.total);
      request.upload.onload = () => onProgress('Blurring');
      request.onprogress = (event) => onProgress('Receiving', event.loaded / event.total);
    }
    signal?.addEventListener('abort', () => {
      request.abort();
      reject(signal.reason);
    });
    request.onerror = () =>
      reject(new ApiError('The service cannot be reached, or a file has changed since it was chosen.', 0));
    request.onload = async () => {
      if (request.status !== 200) return reject(new ApiError(await explain(request), request.status));
      const warningCodes = request.getResponseHeader('Defocus-Warning-Codes')?.split(',') ?? [];
      resolve({
        blob: request.response,
        warning: inPageWords(request.getResponseHeader('Defocus-Warning') ?? '', warningCodes),
        warningCodes,
        focus: request.getResponseHeader('Defocus-Focus')?.split(',').map(Number),
        timing: request.getResponseHeader('Server-Timing'),
      });
    };
    request.send(body);
  });
}

async function explain(request) {
  try {
    const { detail, code } = JSON.parse(await request.response.text());
    return detail ? inPageWords(detail, [code]) : `The service answered ${request.status}.`;
  } catch {
    return `A server in front of the service answered ${request.status} ${request.statusText}.`;
  }
}
