import { quote } from '../support/sedge.js';
import { dataFile, MEGABYTE } from './data.js';
import { figures, heading, isInstalled, row, speedUp } from './measure.js';
import { STREAM_JOBS } from './stream-jobs.js';

const words = (args) => args.map(quote).join(' ');

function peersOf(job) {
  const sed = job.sed === false ? undefined : words(job.sed ?? job.args);
  return {
    'sed C': sed && !job.unicode && `LC_ALL=C sed ${sed}`,
    'sed UTF-8': sed && `sed ${sed}`,
    mawk: job.awk && `mawk ${quote(job.awk)}`,
    gawk: job.awk && `LC_ALL=C gawk ${quote(job.awk)}`,
    perl: job.perl && `perl -pe ${quote(job.perl)}`,
    sd: job.sd && `sd ${words(job.sd)}`,
  };
}

function measureJob(shell, job, command, file) {
  if (job.inPlace) return shell.measure(`${command} -i out`, { before: `rm -f out; cp ${file} out` });
  const line = job.piped
    ? `cat ${file} | ${command}`
    : `${command} ${command.startsWith('sd') ? '< ' : ''}${file}`;
  return shell.measure(`${line} > out`, job.sorted && { digest: 'sort out | cksum' });
}

/** Everyday jobs on one large file. */
export function raceOnStreams(shell, { size, wants, peers }) {
  const names = Object.keys(peersOf(STREAM_JOBS[0])).filter(
    (name) => (peers ?? [name]).includes(name) && isInstalled(name.split(' ')[0]),
  );
  const jobs = STREAM_JOBS.filter(({ name }) => wants('streams', name));
  if (jobs.length === 0) return;
  const ratios = [];
  heading(
    `${size / MEGABYTE} MB: how many times faster than each tool`,
    'job',
    'data',
    'seconds',
    'MB',
    ...names,
  );
  for (const job of jobs) {
    const file = quote(dataFile(shell.folder, job.data, size));
    const ours = measureJob(shell, job, `sedge ${words(job.args)}`, file);
    const commands = peersOf(job);
    const theirs = names.map((name) => commands[name] && measureJob(shell, job, commands[name], file));
    row(job.name, job.data, ...figures(ours), ...theirs.map((peer) => speedUp(ours, peer)));
    const seds = theirs.filter((peer, index) => peer && names[index].startsWith('sed'));
    if (seds.length > 0) ratios.push(Math.min(...seds.map(({ seconds }) => seconds)) / ours.seconds);
  }
  if (ratios.length === 0) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const least = Math.min(...ratios);
  console.log(
    `\nAgainst GNU sed in its faster locale, over ${ratios.length} jobs: geometric mean ${mean.toFixed(2)}×, least ${least.toFixed(2)}×.`,
  );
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
