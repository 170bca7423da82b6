/**
 * Turns operands into a list of inputs: names as given, lists of names, walks (`walk.ts`) and globs
 * (`glob.ts`, with their syntax in `patterns.ts`). No input is opened here.
 */
import fs from 'node:fs';
import path from 'node:path';
import { toText } from '../../text/bytes.js';
import { nextBytes, type Source } from '../input/stream.js';
import type { FileJob, Operand } from '../job.js';
import { physicalPath } from '../paths.js';
import { attempt, cannot, statOf, toPath } from '../system.js';
import { isOwnFile } from '../temporary.js';
import type { Work } from '../work.js';
import { Filter } from './filter.js';
import { listFolder, type SearchContext } from './folder.js';
import { nothingFound, type Found } from './found.js';
import { expandGlob } from './glob.js';
import { inNaturalOrder } from './natural-order.js';
import { isGlob } from './patterns.js';
import { walk } from './walk.js';

const exists = (name: string): boolean => attempt(() => fs.lstatSync(toPath(name)));

function* readList(name: string, stdin: () => Source): Work<string[]> {
  let bytes = '';
  if (name === '-' || name === '/dev/stdin') {
    for (let more; (more = yield* nextBytes(stdin())) !== undefined;) bytes += more;
  } else {
    bytes = fs.readFileSync(toPath(name), 'latin1');
  }
  const names = bytes.includes('\0') ? bytes.split('\0') : bytes.replace(/^\xef\xbb\xbf/, '').split(/\r?\n/);
  return names.filter(Boolean).map((listed) => toText(listed));
}

/** A test for the file of `-o`, which last time's run may have left among the inputs. */
function outputTest(outputFile?: string): (name: string) => boolean {
  if (outputFile === undefined) return () => false;
  const output = physicalPath(outputFile);
  const bases = [path.basename(output), path.basename(outputFile)];
  return (name) => bases.some((base) => name.endsWith(base)) && physicalPath(name) === output;
}

function createSearchContext(job: FileJob): SearchContext {
  const list: SearchContext['list'] = (folder) => {
    try {
      const entries = listFolder(folder);
      const others = entries.filter(({ name }) => !isOwnFile(name));
      context.hasMetOwnFiles ||= others.length < entries.length;
      return others;
    } catch (error) {
      job.listener.problem(cannot(`read ${folder}`, error, 'INPUT'));
      return [];
    }
  };
  const context = { all: job.all ?? false, filter: new Filter(job), hasMetOwnFiles: false, list };
  return context;
}

/** Lists all inputs before the script starts, so that nothing it writes becomes one. */
export function* findInputs(job: FileJob, stdin: () => Source): Work<Found[]> {
  let context: SearchContext | undefined;

  function* expand({ kind, path: operand }: Operand): Work<Found[]> {
    if (kind === 'list') return yield* expandList(operand);
    if (kind === 'assignment') return [{ name: operand, isAssignment: true }];
    const isWalk = kind === 'tree';
    const isSearch = isWalk
      ? fs.statSync(toPath(operand)).isDirectory()
      : isGlob(operand) && !exists(operand);
    if (!isSearch) return [{ name: operand }];
    context ??= createSearchContext(job);
    const isOutput = outputTest(job.outputFile);
    const names = (yield* (isWalk ? walk : expandGlob)(operand, context)).filter((name) => !isOutput(name));
    const { hasMetOwnFiles } = context;
    const search = { operand, isWalk, hasMetOwnFiles, textOnly: isWalk && !job.all, count: names.length };
    if (names.length === 0 && job.isAwk && !isWalk) return [{ name: operand }];
    if (names.length === 0) throw nothingFound(search);
    return names.map((name) => ({ name, search }));
  }

  function* expandOrReport(operand: Operand): Work<Found[]> {
    try {
      return yield* expand(operand);
    } catch (error) {
      job.listener.problem(cannot(`read ${operand.path}`, error, 'INPUT'));
      return [];
    }
  }

  function* expandList(list: string): Work<Found[]> {
    const lists: Found[][] = [];
    for (const name of yield* readList(list, stdin)) {
      const isFolder = name !== '-' && statOf(name)?.isDirectory();
      lists.push(isFolder ? yield* expandOrReport({ kind: 'tree', path: name }) : [{ name }]);
    }
    return lists.flat();
  }

  if (job.operands.length === 0) return job.isAwk ? [] : [{ name: '-' }];
  const lists: Found[][] = [];
  for (const operand of job.operands) lists.push(yield* expandOrReport(operand));
  return job.sort ? inNaturalOrder(lists.flat()) : lists.flat();
}
