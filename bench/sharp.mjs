// The peer of whole.py and animation.py. It blurs the file that each line of JSON names, and prints the milliseconds that this took
// and the size of the result.
// Its folder, where npm has installed sharp, and its number of threads are its arguments.
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import readline from 'node:readline';

const [folder, threads] = process.argv.slice(2);
const sharp = module.createRequire(path.join(folder, 'package.json'))('sharp');
sharp.concurrency(Number(threads));
// The cache would answer a repeated job without doing it.
sharp.cache(false);

// A job with a height is padded: the picture lies on a blurred cover of itself.
async function time(job) {
  const file = fs.readFileSync(job.path);
  const before = process.hrtime.bigint();
  let pipeline = sharp(file, { animated: job.animated ?? false });
  if (job.width) {
    pipeline = pipeline.resize(job.width, job.height ?? undefined);
  }
  pipeline = pipeline.blur(job.sigma);
  if (job.height) {
    const inset = sharp(file).resize(job.width, job.height, { fit: 'inside' });
    const { data, info } = await inset.raw().toBuffer({ resolveWithObject: true });
    pipeline = pipeline.composite([{ input: data, raw: info }]);
  }
  const result = await pipeline.toFormat(job.format, ['png', 'gif'].includes(job.format) ? {} : { quality: 90 }).toBuffer();
  return `${Number(process.hrtime.bigint() - before) / 1e6} ${result.length}`;
}

readline.createInterface(process.stdin).on('line', async (line) => console.log(await time(JSON.parse(line))));
