import { quote } from '../support/sedge.js';
import { dataFile, MEGABYTE } from './data.js';
import { figures, heading, isInstalled, Means, row, speedUp } from './measure.js';
import { STREAM_JOBS } from './stream-jobs.js';

const words = (args) => args.map(quote).join(' ');

function peersOf(job) {
  const sed = job.sed === false ? undefined : words(job.sed ?? job.args);
  return {
    'sed C': sed && !job.unicode && `LC_ALL=C sed ${sed}`,
    'sed UTF-8': sed && `sed ${sed}`,
    mawk: job.awk && `mawk ${quote(job.awk)}`,
    perl: job.perl && `perl -pe ${quote(job.perl)}`,
    sd: job.sd && `sd ${words(job.sd)}`,
  };
}

/** The shell's command for a job, and how to set it up and compare its result. */
function commandFor(job, tool, file) {
  if (job.inPlace) return [`${tool} -i out`, { before: `rm -f out; cp ${file} out` }];
  const line = job.piped ? `cat ${file} | ${tool}` : `${tool} ${tool.startsWith('sd') ? '< ' : ''}${file}`;
  return [`${line} > out`, job.sorted && { digest: 'sort out | cksum' }];
}

/** Everyday jobs on one large file. */
export function raceOnStreams(shell, { size, wants, peers }) {
  const names = Object.keys(peersOf(STREAM_JOBS[0])).filter(
    (name) => (peers ?? [name]).includes(name) && isInstalled(name.split(' ')[0]),
  );
  const jobs = STREAM_JOBS.filter(({ name }) => wants('streams', name));
  if (jobs.length === 0) return;
  const means = new Means();
  const title = `${size / MEGABYTE} MB, or ${size / 2 / MEGABYTE} MB of short lines: how many times faster than each tool`;
  heading(title, 'job', 'data', 'seconds', 'MB', ...names, ...shell.releaseColumn);
  for (const job of jobs) {
    const file = quote(dataFile(shell.folder, job.data, job.data === 'short' ? size / 2 : size));
    const own = commandFor(job, `sedge ${words(job.args)}`, file);
    const ours = shell.measure(...own);
    const tools = peersOf(job);
    const theirs = names.map((name) => tools[name] && shell.measure(...commandFor(job, tools[name], file)));
    const seds = theirs.filter((peer, index) => peer && names[index].startsWith('sed'));
    means.add(
      'GNU sed in its faster locale',
      job.name,
      ours,
      seds.sort((one, other) => one.seconds - other.seconds)[0],
    );
    const cells = theirs.map((peer, index) =>
      names[index].startsWith('sed') ? speedUp(ours, peer) : means.add(names[index], job.name, ours, peer),
    );
    const release = shell.releaseColumn.map((name) =>
      means.add(name, job.name, ours, shell.measureRelease(...own)),
    );
    row(job.name, job.data, ...figures(ours), ...cells, ...release);
  }
  means.print();
}

/** Ten times the input should take ten times as long, in the same memory. */
export function showScaling(shell, { size, wants }) {
  const script = quote('s/Mozilla/Browser/; $-5,$d');
  const ways = {
    file: (file) => `sedge ${script} ${file} > out`,
    pipe: (file) => `cat ${file} | sedge ${script} > out`,
    'slow reader': (file) => `sedge ${script} ${file} | (sleep 0.2; gzip -1) > out`,
    'pipe, all held back': (file) => `(echo only; cat ${file}) | sedge 'last/^only/d' > out`,
  };
  const chosen = Object.entries(ways).filter(([name]) => wants('scaling', name));
  if (chosen.length === 0) return;
  const sizes = [size / 2, size * 5];
  heading(
    'Ten times the input',
    'input',
    ...sizes.flatMap((bytes) => [`seconds for ${bytes / MEGABYTE} MB`, 'MB']),
  );
  for (const [name, command] of chosen) {
    row(
      name,
      ...sizes.flatMap((bytes) =>
        figures(shell.measure(command(quote(dataFile(shell.folder, 'log', bytes))), { digest: ':' })),
      ),
    );
  }
}
