import { quote } from '../support/sedge.js';
import { dataFile, MEGABYTE, SHEET_HEADER } from './data.js';
import { figures, heading, isInstalled, row, speedUp } from './measure.js';

const r = String.raw;
const CSV = 'sedge --csv --header';
const MILLER = 'mlr --csv';

const JOBS = [
  {
    name: 'sum a column',
    sedge: r`${CSV} -n 'let s += $"count"; END print s'`,
    gawk: `--csv 'NR > 1 { s += $4 } END { print s }'`,
    miller: `${MILLER} --headerless-csv-output stats1 -a sum -f count`,
  },
  {
    name: 'filter by a column',
    sedge: r`${CSV} '($"count" < 900) d'`,
    gawk: `--csv 'NR == 1 || $4 >= 900'`,
    miller: `${MILLER} filter '$count >= 900'`,
  },
  {
    name: 'update a column',
    sedge: r`${CSV} 'let $"count" *= 2'`,
    gawk: `--csv -v OFS=, 'NR > 1 { $4 *= 2 } 1'`,
    miller: `${MILLER} put '$count *= 2'`,
  },
  {
    name: 'choose two columns',
    sedge: r`${CSV} -n 'BEGIN print "note", "id"; print $"note", $"id"'`,
    gawk: `--csv -v OFS=, '{ print $3, $1 }'`,
    miller: `${MILLER} cut -o -f note,id`,
  },
  {
    name: 'print matching paragraphs',
    data: 'source',
    sedge: `sedge --paragraphs -n '/stream.error/p'`,
    gawk: r`-v RS= -v ORS='\n\n' '/stream.error/'`,
  },
  {
    name: 'join the lines of paragraphs',
    data: 'source',
    sedge: r`sedge --paragraphs 's/\n/ /g'`,
    gawk: r`-v RS= -v ORS='\n\n' '{ gsub(/\n/, " ") } 1'`,
  },
  {
    name: 'first word of paragraphs',
    data: 'source',
    sedge: `sedge --paragraphs -n 'print $1'`,
    gawk: `-v RS= '{ print $1 }'`,
  },
];

/** `GAWK` names a gawk that has `--csv`, which came with version 5.3. */
export function raceOnRecords(shell, { size, wants }) {
  const jobs = JOBS.filter(({ name }) => wants('records', name));
  if (jobs.length === 0) return;
  const gawk = process.env.GAWK ?? 'gawk';
  const hasCsv = shell.run(`${gawk} --csv 'BEGIN {}' && echo yes || :`).stdout !== '';
  heading(`Records, ${size / MEGABYTE} MB`, 'job', 'seconds', 'MB', 'gawk', 'Miller');
  for (const job of jobs) {
    const file = quote(
      job.data ? dataFile(shell.folder, job.data, size) : dataFile(shell.folder, 'sheet', size, SHEET_HEADER),
    );
    // Tools differ in which fields they put in quotes, and in how many empty lines they keep.
    const digest = job.data ? 'cat -s out | cksum' : `tr -d '"' < out | cksum`;
    const measure = (command) => shell.measure(`${command} ${file} > out`, { digest });
    const ours = measure(job.sedge);
    const peers = [(job.data || hasCsv) && `LC_ALL=C ${gawk} ${job.gawk}`, isInstalled('mlr') && job.miller];
    row(job.name, ...figures(ours), ...peers.map((peer) => speedUp(ours, peer && measure(peer))));
  }
}
