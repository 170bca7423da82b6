/**
 * Races sedge against other tools, and prints Markdown tables.
 *
 *   npm run bench -- [--size MB] [--runs N] [--peer NAME]... [--keep FOLDER] [--release CHECKOUT] [WORD]...
 *
 * A word picks a table (streams, awk, records, scaling, files, replace, library), or the jobs whose names hold it.
 * `--release` names a built checkout of another version, to compare with.
 */
import { mkdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../support/sedge.js';
import { raceAwk } from './awk.js';
import { MEGABYTE } from './data.js';
import { raceOnFiles } from './files.js';
import { raceAsLibrary } from './library.js';
import { Shell } from './measure.js';
import { raceOnRecords } from './records.js';
import { raceOnPlainText } from './replace.js';
import { raceOnStreams, showScaling } from './streams.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '200' },
    runs: { type: 'string', default: '3' },
    peer: { type: 'string', multiple: true },
    keep: { type: 'string' },
    release: { type: 'string' },
  },
});

const folder = values.keep ? resolve(values.keep) : scratchFolder();
mkdirSync(folder, { recursive: true });
const shell = new Shell(
  folder,
  Number(values.runs),
  values.release && resolve(values.release, 'bin/sedge.js'),
);
const choice = {
  size: Number(values.size) * MEGABYTE,
  peers: values.peer,
  wants: (table, job) =>
    positionals.length === 0 || positionals.some((word) => word === table || job.includes(word)),
};

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(
  `Node ${process.version}, ${process.platform}, ${cpus().length} cores of ${cpus()[0].model}, ${memory}`,
);
raceOnStreams(shell, choice);
raceAwk(shell, choice);
raceOnRecords(shell, choice);
showScaling(shell, choice);
raceOnFiles(shell, choice);
raceOnPlainText(shell, choice);
await raceAsLibrary(shell, choice);
