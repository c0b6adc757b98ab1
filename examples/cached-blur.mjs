// Blurs a photo unless the folder already holds that result, and prints the result's path.
// Usage: node cached-blur.mjs PHOTO QUERY FOLDER
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const { DEFOCUS_KEY, DEFOCUS_URL = 'http://localhost:8080' } = process.env;

async function call(path, options) {
  const headers = DEFOCUS_KEY ? { Authorization: `Bearer ${DEFOCUS_KEY}` } : {};
  const answer = await fetch(DEFOCUS_URL + path, { headers, ...options });
  if (!answer.ok) throw new Error((await answer.json()).detail);
  return answer;
}

const [photo, parameters, folder] = process.argv.slice(2);
const image = await readFile(photo);
const query = new URLSearchParams(parameters);
query.sort();

// A server that keeps running would ask for the version only every few minutes.
const { version, models } = await (await call('/v1/capabilities')).json();
const key = createHash('sha256').update(`${version}\n${JSON.stringify(models)}\n${query}\n`).update(image).digest('hex');
const path = join(folder, query.has('format') ? `${key}.${query.get('format')}` : key);

if (!existsSync(path)) {
  const answer = await call(`/v1/blur?${query}`, { method: 'POST', body: image });
  await mkdir(folder, { recursive: true });
  // The file gets its name only once it is whole, so that no reader finds half of it.
  await writeFile(`${path}.${process.pid}`, answer.body);
  await rename(`${path}.${process.pid}`, path);
}
console.log(path);
