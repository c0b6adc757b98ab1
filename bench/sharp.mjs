// The peer of whole.py. It blurs the file that each line of JSON names, and prints the milliseconds that this took.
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

async function time(job) {
  let pipeline = sharp(fs.readFileSync(job.path));
  if (job.width) {
    pipeline = pipeline.resize(job.width);
  }
  pipeline = pipeline.blur(job.sigma).toFormat(job.format, job.format === 'png' ? {} : { quality: 90 });
  const before = process.hrtime.bigint();
  await pipeline.toBuffer();
  return Number(process.hrtime.bigint() - before) / 1e6;
}

readline.createInterface(process.stdin).on('line', async (line) => console.log(await time(JSON.parse(line))));
