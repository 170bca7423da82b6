import { createReadStream, createWriteStream, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { compile } from 'sedge';
import { quote } from '../support/sedge.js';
import { dataFile } from './data.js';
import { heading, row, speedUp } from './measure.js';

const CALLS = 5000;

/** The time of one warm call, and its result. */
function perCall(call) {
  let seconds = Infinity;
  for (let round = 0; round < 10; round++) {
    const started = performance.now();
    for (let index = 0; index < CALLS; index++) call();
    seconds = Math.min(seconds, (performance.now() - started) / 1000 / CALLS);
  }
  return { seconds, result: call() };
}

async function streamed(shell, script, file, highWaterMark) {
  const out = join(shell.folder, 'out');
  let seconds = Infinity;
  for (let run = 0; run < shell.runs; run++) {
    rmSync(out, { force: true });
    const started = performance.now();
    await pipeline(
      createReadStream(file, { highWaterMark }),
      compile(script).stream(),
      createWriteStream(out, { highWaterMark }),
    );
    seconds = Math.min(seconds, (performance.now() - started) / 1000);
  }
  return { seconds, result: shell.run('cksum < out').stdout };
}

const microseconds = ({ seconds }) => `${(seconds * 1e6).toFixed(1)} µs`;

export async function raceAsLibrary(shell, { size, wants }) {
  if (!wants('library', '')) return;
  const script = 's/Mozilla/Browser/g';
  const file = dataFile(shell.folder, 'log', size);
  const text = readFileSync(dataFile(shell.folder, 'source', 1e5), 'utf8').slice(0, 1024);
  heading('The library', 'call', 'time', 'peer', 'its time', 'times faster');
  row(
    '`compile` a one-liner',
    microseconds(perCall(() => compile('/^#/!s/\\(foo*\\) bar/\\1/g'))),
    '',
    '',
    '',
  );

  const program = compile('s/const/let/g');
  const ours = perCall(() => program.run(text));
  const byHand = perCall(() =>
    text
      .split('\n')
      .map((line) => line.replace(/const/g, 'let'))
      .join('\n'),
  );
  row(
    '`run` of `s///g` on 1 KB',
    microseconds(ours),
    'split, map, replace, join',
    microseconds(byHand),
    speedUp(ours, byHand),
  );

  const command = shell.measure(`sedge ${script} ${quote(file)} > out`);
  for (const kilobytes of [64, 1024]) {
    const stream = await streamed(shell, script, file, kilobytes * 1024);
    row(
      `\`stream()\` between file streams with ${kilobytes} KiB buffers`,
      `${stream.seconds.toFixed(2)} s`,
      'the command',
      `${command.seconds.toFixed(2)} s`,
      speedUp(stream, command),
    );
  }
}
