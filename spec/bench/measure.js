import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, quote } from '../support/sedge.js';

export const isInstalled = (tool) => spawnSync('sh', ['-c', `command -v ${tool}`]).status === 0;

/** GNU time, which reports the peak memory of a process. */
const hasGnuTime = spawnSync('/usr/bin/time', ['--version']).status === 0;

/** Runs shell commands in a folder, where `sedge` is the built command, and `weighed` notes the memory of another. */
export class Shell {
  /** `release` is the launcher of another build of sedge, to compare with. */
  constructor(folder, runs, release) {
    this.release = release;
    this.folder = folder;
    this.runs = runs;
  }

  run(command, bin = BIN) {
    const weighed = `weighed() { ${hasGnuTime ? '/usr/bin/time -f %M -o "$PEAK" ' : ''}"$@"; }`;
    const sedge = `sedge() { weighed ${quote(process.execPath)} ${quote(bin)} "$@"; }`;
    const env = {
      ...process.env,
      LC_ALL: 'C.UTF-8',
      PEAK: join(this.folder, 'peak'),
      NODE_EXTRA_CA_CERTS: undefined,
    };
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync('bash', ['-c', `${weighed}\n${sedge}\n${command}`], {
      cwd: this.folder,
      env,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
    return { seconds: (performance.now() - started) / 1000, stdout };
  }

  /** The best time of a command, and a digest of its result. `before` and `digest` are not timed. */
  measure(command, { before = 'rm -f out', digest = 'cksum < out', isNoisy = false, bin = BIN } = {}) {
    let seconds = Infinity;
    for (let run = 0; run < this.runs; run++) {
      this.run(before);
      seconds = Math.min(seconds, this.run(command, bin).seconds);
      // The noise is small beside a long run, unless most of it is spent waiting for the disk.
      if (seconds > 3 && !isNoisy) break;
    }
    const isWeighed = hasGnuTime && /\b(sedge|weighed) /.test(command);
    const megabytes = isWeighed
      ? Number(readFileSync(join(this.folder, 'peak'), 'utf8').trim().split('\n').at(-1)) * 1.024e-3
      : undefined;
    return { seconds, megabytes, result: this.run(digest).stdout };
  }

  /** The same under the other build, if there is one and it can do the job. */
  measureRelease(command, options) {
    try {
      return this.release && this.measure(command, { ...options, bin: this.release });
    } catch (error) {
      if (/failed: sedge: /.test(error.message)) return undefined;
      throw error;
    }
  }

  get releaseColumn() {
    return this.release ? ['release'] : [];
  }
}

/** How many times faster ours is. Results that differ fail the benchmark. */
export function speedUp(ours, theirs) {
  if (!theirs) return '';
  if (ours.result === theirs.result) return `${(theirs.seconds / ours.seconds).toFixed(2)}×`;
  process.exitCode = 1;
  return 'DIFFERS';
}

/** Gathers the ratios of a table, peer by peer. */
export class Means {
  ratios = new Map();

  /** Gives the cell for the table. */
  add(peer, job, ours, theirs) {
    if (theirs)
      this.ratios.set(peer, [...(this.ratios.get(peer) ?? []), [theirs.seconds / ours.seconds, job]]);
    return speedUp(ours, theirs);
  }

  print() {
    console.log();
    row('against', 'jobs', 'geometric mean', 'least');
    row('---', '---', '---', '---');
    for (const [peer, ratios] of this.ratios) {
      const mean = Math.exp(ratios.reduce((sum, [ratio]) => sum + Math.log(ratio), 0) / ratios.length);
      const [least, job] = ratios.reduce((lowest, one) => (one[0] < lowest[0] ? one : lowest));
      row(peer, ratios.length, `${mean.toFixed(2)}×`, `${least.toFixed(2)}× (${job})`);
    }
  }
}

export const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function heading(title, ...columns) {
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

export const figures = ({ seconds, megabytes }) => [
  seconds.toFixed(seconds < 0.1 ? 3 : 2),
  megabytes?.toFixed(0) ?? '',
];
