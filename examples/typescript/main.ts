// Usage: node dist/main.js PHOTO RESULT
import { readFile, writeFile } from 'node:fs/promises';
import { defocus } from './client.js';

const [photo, result] = process.argv.slice(2);
const blur = defocus(process.env.DEFOCUS_URL ?? 'http://localhost:8080', process.env.DEFOCUS_KEY);

const backdrop = await blur(
  { image: new Blob([await readFile(photo)]) },
  { relativeRadius: 0.04, gamma: 2.2, width: 640, height: 360, fit: 'cover', position: [0.5, 0.3] },
);
await writeFile(result, new Uint8Array(await backdrop.arrayBuffer()));
