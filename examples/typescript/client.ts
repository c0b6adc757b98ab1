import createClient from 'openapi-fetch';
import type { operations, paths } from './api.js';

export type Files = operations['blur']['requestBody']['content']['multipart/form-data'];
export type Options = operations['blur']['parameters']['query'];

/** Gives a function that blurs through one service. It runs in browsers and in Node.js. */
export function defocus(baseUrl: string, keyOrToken?: string) {
  const headers = keyOrToken ? { Authorization: `Bearer ${keyOrToken}` } : {};
  const client = createClient<paths>({ baseUrl, headers });

  return async function blur(files: Files, query: Options): Promise<Blob> {
    const { data, error } = await client.POST('/v1/blur', {
      params: { query },
      body: files,
      bodySerializer: () => toForm(files),
      parseAs: 'blob',
    });
    if (!data) throw new Error(error?.detail ?? 'The service gave no picture.', { cause: error });
    return data;
  };
}

function toForm(files: Files): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(files)) {
    if (value !== undefined) form.append(name, value);
  }
  return form;
}
