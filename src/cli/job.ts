import type { FileJob, Operand } from '../api/command-line.js';
import type { Options } from './options.js';

/** What the options say about files. */
export type JobPlan = Omit<FileJob, 'listener' | 'signal'>;

export function jobOf(options: Options): JobPlan {
  const open = !options.has('sandbox');
  return {
    operands: operandsOf(options),
    isAwk: options.has('awk'),
    include: options.all('include'),
    exclude: options.all('exclude'),
    all: options.has('all'),
    sort: options.has('sort'),
    inPlace: options.editsInPlace ? inPlaceOf(options) : undefined,
    outputFile: options.last('output'),
    outputDir: options.last('output-dir'),
    reverse: options.has('reverse'),
    fsync: options.has('fsync'),
    unbuffered: options.has('unbuffered'),
    allow: { read: open, write: open, exec: open, env: true },
  };
}

export function operandsOf(options: Options): Operand[] {
  const operands: Operand[] = [];
  const assignments = new Set(options.assignments);
  for (const word of options.words) {
    const { name, value: path } = word;
    if (name === 'operand') operands.push({ kind: assignments.has(word) ? 'assignment' : 'path', path });
    else if (name === 'recursive') operands.push({ kind: 'tree', path });
    else if (name === 'files-from') operands.push({ kind: 'list', path });
  }
  return operands;
}

function inPlaceOf(options: Options): FileJob['inPlace'] {
  const links = options.words.findLast(({ name }) => name.endsWith('follow-symlinks'));
  return {
    mode: (['diff', 'check', 'overwrite'] as const).find((mode) => options.has(mode)) ?? 'replace',
    backup: options.last('in-place') || undefined,
    create: options.has('create'),
    followSymlinks: links?.name !== 'no-follow-symlinks',
  };
}
