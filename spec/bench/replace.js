import { quote } from '../support/sedge.js';
import { dataFile, fileTree, MEGABYTE } from './data.js';
import { figures, heading, isInstalled, row, speedUp } from './measure.js';

/** Names of six to twelve letters, which start in many ways. None is in the data, so the result is that of one pair. */
const OTHER_PAIRS = Array.from({ length: 99 }, (_, index) => {
  const name = ((index + 1) * 0x9e3779b97f4a7).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
  return `--replace ${name.slice(-6 - (index % 7))} name${index}`;
}).join(' ');

/** Each gives sedge's command, the peer's name and command, and how to set up and compare them. */
function jobsIn(folder, size) {
  const file = () => quote(dataFile(folder, 'source', size));
  const onFile = () => ({ before: `rm -f out; cp ${file()} out; sync` });
  const onePair = 'sedge -i --replace buffer storage out';
  const hasSd = isInstalled('sd');
  return {
    'one pair, one large file': () => hasSd && [onePair, '`sd -s`', 'sd -s buffer storage out', onFile()],
    'one pair, a tree': () =>
      hasSd && [
        'sedge -i --replace deprecated obsolete -R work',
        '`find \\| xargs sd -s`',
        'find work -type f -print0 | xargs -0 sd -s deprecated obsolete',
        {
          before: `rm -rf work; cp -r ${quote(fileTree(folder, (300 * size) / MEGABYTE))} work; sync`,
          digest: 'find work -type f | sort | xargs cat | cksum',
        },
      ],
    'a hundred pairs': () => [`${onePair} ${OTHER_PAIRS}`, 'one pair', onePair, onFile()],
  };
}

export function raceOnPlainText(shell, { size, wants }) {
  const jobs = Object.entries(jobsIn(shell.folder, size)).filter(([name]) => wants('replace', name));
  if (jobs.length > 0) heading('--replace', 'job', 'seconds', 'MB', 'peer', 'its seconds', 'times faster');
  for (const [name, describe] of jobs) {
    const [command, peer, peerCommand, options] = describe() || [];
    if (!command) continue;
    const [ours, theirs] = [command, peerCommand].map((each) => shell.measure(each, options));
    row(name, ...figures(ours), peer, figures(theirs)[0], speedUp(ours, theirs));
  }
}
