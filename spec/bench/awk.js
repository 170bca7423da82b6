import { quote } from '../support/sedge.js';
import { AWK_JOBS } from './awk-jobs.js';
import { dataFile, MEGABYTE } from './data.js';
import { figures, heading, isInstalled, Means, row } from './measure.js';

/** awk is slower than sed, so its jobs get half the data. */
export function raceAwk(shell, { size, wants }) {
  const jobs = AWK_JOBS.filter(({ name }) => wants('awk', name));
  const peers = ['mawk', 'gawk'].filter(isInstalled);
  if (jobs.length === 0 || peers.length < 2) return;
  const means = new Means();
  heading(
    `awk programs on ${size / 2 / MEGABYTE} MB`,
    'program',
    'data',
    'seconds',
    'MB',
    ...peers,
    "gawk's MB",
  );
  for (const { name, data, program, sorted } of jobs) {
    const file = data ? quote(dataFile(shell.folder, data, size / 2)) : '';
    const measure = (awk) =>
      shell.measure(`${awk} ${quote(program)} ${file} > out`, sorted && { digest: 'sort out | cksum' });
    const ours = measure('sedge --awk');
    const [mawk, gawk] = peers.map((peer) => measure(`LC_ALL=C weighed ${peer}`));
    const ratios = [means.add('mawk', name, ours, mawk), means.add('gawk', name, ours, gawk)];
    row(name, data ?? '', ...figures(ours), ...ratios, figures(gawk)[1]);
  }
  means.print();
}
