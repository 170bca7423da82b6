import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../support/sedge.js';
import { dataFile, fileTree, keyedFile, MEGABYTE } from './data.js';
import { figures, heading, row, speedUp } from './measure.js';
import PROGRAMS from './programs.js';

const DC = '/usr/share/doc/sed/examples/dc.sed';
const INSERT = quote('last/^\\.Ends/ i .include extra.sp');
const STARTS = 40;

/** Each gives sedge's command, the peer's name and command, and how to set up and compare them. */
function jobsIn(folder, scale) {
  const netlist = () => quote(dataFile(folder, 'netlist', 1500 * MEGABYTE * scale));
  const onCopy = () => ({ before: `rm -f out; cp ${netlist()} out; sync` });
  const tree = () => quote(fileTree(folder, 60000 * scale));
  const onTree = () => ({
    before: `rm -rf work; cp -r ${tree()} work; sync`,
    digest: 'find work -type f | sort | xargs cat | cksum',
  });
  const inPlace = (script) => [
    `sedge -i -R work -e ${script}`,
    'find \\| xargs sed -i',
    `find work -type f -print0 | LC_ALL=C xargs -0 sed -i ${script}`,
    onTree(),
  ];
  const repeated = (command) => `for i in $(seq ${STARTS}); do ${command}; done > out`;
  const inSed = ({ args, input }) => {
    writeFileSync(join(folder, 'input'), input);
    const rest = `${args.map(quote).join(' ')} input > out`;
    return [`sedge ${rest}`, 'sed', `LC_ALL=C sed ${rest}`];
  };
  return {
    'insert before the last match, 1.5 GB': () => [
      `sedge -i ${INSERT} out`,
      'cp f t && mv t f',
      'cp out t && mv t out',
      { ...onCopy(), digest: ':', isNoisy: true },
    ],
    'the same with --overwrite': () => [
      `sedge --overwrite ${INSERT} out`,
      'tac \\| sed \\| tac',
      `tac out | LC_ALL=C sed '0,/^\\.Ends/s//&\\n.include extra.sp/' | tac > t && mv t out`,
      onCopy(),
    ],
    '--reverse, 1.5 GB': () => [`sedge --reverse '' ${netlist()} > out`, 'tac', `tac ${netlist()} > out`],
    'merge 60,000 files': () => [
      `sedge '' -R ${tree()} > out`,
      'find \\| sort -V \\| xargs cat',
      `find ${tree()} -type f | sort -V | xargs cat > out`,
    ],
    '60,000 files in place, 5% change': () => inPlace('s/deprecated/obsolete/'),
    '60,000 files in place, all change': () => inPlace('s/^function/def/'),
    'split 1,000,000 lines into 60,000 files': () => {
      const file = quote(keyedFile(folder, 1e6 * scale, 60000 * scale));
      const setUp = { before: 'rm -rf work; mkdir work; sync', digest: onTree().digest };
      return [
        `ulimit -n 256; sedge 'output "work/" $1' ${file}`,
        'gawk, closing each file',
        `ulimit -n 256; LC_ALL=C gawk '{ f = "work/" $1; print >> f; close(f) }' ${file}`,
        setUp,
      ];
    },
    'dc.sed, the root of 2 to 8 places': () =>
      existsSync(DC) && [
        `echo 8k2vp | sedge -nf ${DC} > out`,
        'sed',
        `echo 8k2vp | LC_ALL=C sed -nf ${DC} > out`,
      ],
    ...Object.fromEntries(PROGRAMS.map((program) => [`${program.name}, in sed`, () => inSed(program)])),
    [`a one-liner on a tiny file, ${STARTS} times`]: () => [
      repeated('sedge s/a/b/ tiny'),
      'an empty Node',
      repeated(`/usr/bin/time -o peak2 ${quote(process.execPath)} empty.cjs`),
      { before: 'echo a > tiny; : > empty.cjs', digest: ':' },
    ],
  };
}

/** Jobs with a peer of their own. They shrink with the size of the stream jobs. */
export function raceOnFiles(shell, { size, wants }) {
  const jobs = Object.entries(jobsIn(shell.folder, size / (200 * MEGABYTE))).filter(([name]) =>
    wants('files', name),
  );
  if (jobs.length > 0)
    heading(
      'Files and programs',
      'job',
      'seconds',
      'MB',
      'peer',
      'its seconds',
      'times faster',
      ...shell.releaseColumn,
    );
  for (const [name, describe] of jobs) {
    const [command, peer, peerCommand, options] = describe() || [];
    if (!command) continue;
    const ours = shell.measure(command, options);
    const theirs = shell.measure(peerCommand, options);
    const release = shell.releaseColumn.map(() => speedUp(ours, shell.measureRelease(command, options)));
    row(name, ...figures(ours), `\`${peer}\``, figures(theirs)[0], speedUp(ours, theirs), ...release);
  }
}
