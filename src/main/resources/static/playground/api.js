// Calls to the service. A failure is an ApiError whose message can be shown as it is.

export class ApiError extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export class Api {
  key = '';

  /** `files` maps part names to blobs. */
  blur(parameters, files, options) {
    const form = new FormData();
    for (const [part, file] of Object.entries(files)) form.append(part, file);
    return this.#send('POST', `v1/blur?${query(parameters)}`, form, options);
  }

  preview(parameters, options) {
    return this.#send('GET', `v1/kernel/preview?${query(parameters)}`, null, options);
  }

  // XMLHttpRequest, since fetch cannot report an upload's progress.
  #send(method, url, body, { signal, onProgress } = {}) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open(method, url);
      request.responseType = 'blob';
      if (/[^ -~]/.test(this.key)) throw new ApiError('An API key has only plain ASCII characters.', 401);
      if (this.key) request.setRequestHeader('X-API-Key', this.key);
      if (onProgress) {
        request.upload.onprogress = (event) => onProgress('Sending', event.loaded / event.total);
        request.upload.onload = () => onProgress('Blurring');
        request.onprogress = (event) => onProgress('Receiving', event.loaded / event.total);
      }
      signal?.addEventListener('abort', () => request.abort());
      request.onabort = () => reject(signal?.reason);
      request.onerror = () => reject(new ApiError('The service cannot be reached. Is it still running?'));
      request.onload = async () => {
        if (request.status === 200) {
          resolve({ blob: request.response, header: (name) => request.getResponseHeader(name) });
        } else {
          reject(new ApiError(await explain(request), request.status));
        }
      };
      request.send(body);
    });
  }
}

export function query(parameters) {
  return new URLSearchParams(parameters).toString().replaceAll('%2C', ',');
}

async function explain(request) {
  if (request.status === 401) return 'This service needs a valid API key. Enter one below.';
  if (request.status === 429) return 'The service is busy. Try again in a moment.';
  try {
    return JSON.parse(await request.response.text()).detail ?? `The service answered ${request.status}.`;
  } catch {
    return `A server in front of the service answered ${request.status} ${request.statusText}.`;
  }
}
