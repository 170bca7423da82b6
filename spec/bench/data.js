import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';

export const MEGABYTE = 1e6;
/** A file is this much generated text, over and over. */
const SAMPLE_SIZE = 10 * MEGABYTE;

let state = 1;
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}
const oneOf = (items) => items[below(items.length)];
const times = (count, make) => Array.from({ length: count }, make);
const twoDigits = (limit) => String(below(limit)).padStart(2, '0');

const WORDS =
  'the of and to in that value index result buffer count stream error line file name data with from state'.split(
    ' ',
  );
const FOREIGN = 'été naïve Straße größer señor данные строка файл 日本語 文字 λόγος café und le la'.split(
  ' ',
);
const AGENTS = ['Mozilla/5.0 (X11; Linux x86_64)', 'Mozilla/5.0 (Macintosh)', 'curl/8.5.0', 'Googlebot/2.1'];
const word = () => oneOf(WORDS);

function logLine() {
  const host = times(4, () => below(256)).join('.');
  const time = `${twoDigits(28)}/Mar/2026:${twoDigits(24)}:${twoDigits(60)}:${twoDigits(60)}`;
  const path = below(20000) === 0 ? '/admin/secret' : `/${word()}/${word()}/${below(10000)}`;
  const status = oneOf([200, 200, 200, 200, 200, 200, 304, 404, 500]);
  return `${host} - - [${time} +0000] "${oneOf(['GET', 'GET', 'GET', 'POST'])} ${path} HTTP/1.1" ${status} ${below(50000)} "${oneOf(AGENTS)}"\n`;
}

function sourceFunction() {
  const statement = () =>
    oneOf([
      () => `    const ${word()} = ${word()}.${word()}(${word()}, ${below(100)});`,
      () => `    if (${word()} > ${word()}) return ${word()}[${word()} + 1];${oneOf(['', '', '  '])}`,
      () => `    // ${times(7, word).join(' ')}`,
      () => '',
    ])();
  return `function ${word()}${below(1000)}(${word()}) {\n${times(3 + below(20), statement).join('\n')}\n}\n\n`;
}

export const SHEET_HEADER = 'id,name,note,count,price,date\n';

const RECORDS = {
  log: logLine,
  crlf: () => logLine().replace('\n', '\r\n'),
  csv: () =>
    `${below(1e7)},${word()} ${word()},${word()}${below(300)},${below(1000)}.${twoDigits(100)},2026-${twoDigits(12)}-${twoDigits(28)}\n`,
  sheet: () =>
    `${below(1e7)},"${word()}, ${word()}","${times(4, word).join(' ')}${oneOf(['', '', '', '', '', '', ' ""so""', '\nmore'])}",${below(1000)},${below(1000)}.${twoDigits(100)},"2026-${twoDigits(12)}-${twoDigits(28)}"\n`,
  source: sourceFunction,
  short: () => `${word()} ${below(1000)}\n`,
  long: () => `${times(2000 + below(4000), word).join(' ')}\n`,
  unicode: () => `${times(10, () => oneOf(below(2) ? WORDS : FOREIGN)).join(' ')}\n`,
  netlist: () =>
    `.SUBCKT cell${below(1e6)} a b\n${times(40, (_, at) => `M${at} n${below(999)} n${below(999)} vdd vdd pch w=${below(99)}u l=0.1u ad=1p as=1p\n`).join('')}.Ends\n`,
};

/** Makes what is missing under a temporary name, so that an interrupted run leaves nothing half made. */
function cached(path, make) {
  if (!existsSync(path)) {
    state = 1;
    make(`${path}.new`);
    renameSync(`${path}.new`, path);
  }
  return path;
}

export function dataFile(folder, kind, size, header = '') {
  return cached(join(folder, `${kind}-${size}`), (path) => {
    let sample = '';
    for (let length = 0; length < Math.min(size, SAMPLE_SIZE);) {
      const record = RECORDS[kind]();
      sample += record;
      length += Buffer.byteLength(record);
    }
    const bytes = Buffer.from(sample);
    const descriptor = openSync(path, 'w');
    writeSync(descriptor, header);
    for (let copy = 0; copy < Math.round(size / bytes.length); copy++) writeSync(descriptor, bytes);
    closeSync(descriptor);
  });
}

/** Small files in folders of a thousand. One in twenty holds the word `deprecated`. */
export function fileTree(folder, count) {
  return cached(join(folder, `tree-${count}`), (path) => {
    for (let index = 0; index < count; index++) {
      const part = join(path, `part${Math.floor(index / 1000)}`);
      if (index % 1000 === 0) mkdirSync(part, { recursive: true });
      writeFileSync(join(part, `file${index}.txt`), sourceFunction() + (index % 20 ? '' : '// deprecated\n'));
    }
  });
}

/** Lines whose first field is one of `keys` names, in no order. */
export function keyedFile(folder, lines, keys) {
  return cached(join(folder, `keyed-${lines}-${keys}`), (path) =>
    writeFileSync(path, times(lines, () => `k${below(keys)} ${word()} ${word()} ${below(1e6)}\n`).join('')),
  );
}
