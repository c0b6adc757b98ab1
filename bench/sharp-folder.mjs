// The peer of command.py: a script that blurs a folder of JPEG files with sharp, several at a time.
// Its arguments are the folder where npm has installed sharp, the input folder, the output folder and sigma.
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';

const [installed, from, to, sigma] = process.argv.slice(2);
const sharp = module.createRequire(path.join(installed, 'package.json'))('sharp');
// The cache would answer a repeated job without doing it.
sharp.cache(false);

const blur = (name) => sharp(path.join(from, name)).blur(Number(sigma)).jpeg({ quality: 90 }).toFile(path.join(to, name));
await Promise.all(fs.readdirSync(from).map(blur));
