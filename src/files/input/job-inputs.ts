import fs from 'node:fs';
import { Failure } from '../../failure.js';
import type { Input, Inputs, Operands } from '../../runtime/ports.js';
import type { Editor } from '../edit/editor.js';
import { nothingFound, type Found } from '../find/found.js';
import { AccessPolicy } from '../host/access.js';
import type { FileJob, Progress } from '../job.js';
import type { JobContext } from '../context.js';
import { cannot, errorCode, isMissing, statOf, statOpen, toPath } from '../system.js';
import { sleep } from '../work.js';
import { hasTrueSize, MissingFile, RegularFile } from './regular-file.js';
import { FILES_AT_ONCE, JoinedFiles, type ScriptFacts, staysAsItIs } from './small-files.js';
import { AwaitedPipe, Stream, type Source } from './stream.js';

type Opened = Source & { readonly position: number };

function folderAsInput(name: string): Failure {
  const hint = `to take the files in it, use -R ${name}`;
  return new Failure('IO', `can't read ${name}: it is a folder`, { hint, cause: { code: 'EISDIR' } });
}

/** Opens the inputs of a job, one after the other. */
export class JobInputs implements Inputs {
  /** How many inputs could be opened. */
  openedCount = 0;
  private index = 0;
  private current?: { name: string; source: Pick<Opened, 'position'>; size?: number };
  private readonly unclosed = new Set<Source>();

  constructor(
    private readonly list: readonly Found[],
    private readonly job: FileJob,
    private readonly context: JobContext,
    private readonly editor?: Editor,
    private readonly script?: ScriptFacts,
  ) {}

  get progress(): Progress | undefined {
    if (!this.current) return undefined;
    const { name, source, size } = this.current;
    const fileCount = this.list.length;
    return { file: name, filesDone: this.index - 1, fileCount, bytesDone: source.position, size };
  }

  next(): Input | undefined {
    for (const first = this.index; this.index < this.list.length;) {
      const joined = this.joinSmallFiles();
      if (joined) return joined;
      const found = this.list[this.index++];
      if (this.index - first <= FILES_AT_ONCE && this.passesUnchanged(found)) continue;
      const input = this.open(found);
      if (input instanceof Failure) this.job.listener.problem(input);
      else if (input) return input;
    }
    return undefined;
  }

  /** A glob stands in ARGV as it was written, since a program may want it as text. */
  get operands(): Operands {
    const { job } = this;
    const meanings = new Map<string, Found[]>();
    const names: string[] = [];
    this.list.forEach((found, index) => {
      const { search, isAssignment } = found;
      const isOfGlob = search && !search.isWalk && !job.sort;
      const name = isOfGlob ? search.operand : found.name;
      if (isOfGlob && search === this.list[index - 1]?.search) return void meanings.get(name)?.push(found);
      names.push(name);
      if (!isAssignment) meanings.set(name, [found]);
    });
    // A search that has found nothing is no reason to turn to standard input.
    const hasNoFiles = meanings.size === 0 && job.operands.some(({ kind }) => kind !== 'assignment');
    return {
      names,
      isFile: (name) => meanings.has(name),
      open: (name) =>
        this.openEach(hasNoFiles && name === '-' ? [] : (meanings.get(name) ?? [this.addedByProgram(name)])),
      standardInput: () => (job.allow.read === true ? this.standardInput('-', 0) : undefined),
      report: (failure) => this.reportAsAwk(failure),
    };
  }

  *remainingReversed(): Iterable<Input | undefined> {
    const first = this.index;
    const remaining = this.list.slice(first);
    const targets = this.editor?.previewClaims(remaining) ?? remaining.map(({ name }) => name);
    for (let found = remaining.pop(); found; found = remaining.pop()) {
      const target = targets[remaining.length];
      if (this.isStandardInput(found)) {
        yield undefined;
        continue;
      }
      // Opening a pipe would disturb its writer.
      const stats = statOf(found.name);
      if (!stats || stats.isDirectory() || target === undefined) continue;
      if (stats.isFile()) yield* this.lookAhead(first + remaining.length, target);
      else if (!this.editor) yield undefined;
    }
  }

  close(): void {
    for (const source of this.unclosed) source.close();
    this.unclosed.clear();
  }

  /** The next inputs as one, if the script cannot tell, and the first is small and plain. */
  private joinSmallFiles(): Input | undefined {
    const { list, script } = this;
    // What the user has named may be a pipe, and is opened only in its turn.
    if (!script?.joinsFiles || !list[this.index].search) return undefined;
    const joined = new JoinedFiles(
      list[this.index].name,
      this.index,
      script,
      this.context.outputSize,
      this.noteBegun,
    );
    while (list[this.index]?.search && joined.add(list[this.index])) this.index++;
    if (this.index === joined.index) return undefined;
    this.openedCount += this.index - joined.index;
    this.current = { name: joined.name, source: { position: 0 } };
    return joined;
  }

  /** In place, is done with a file if a look at its bytes shows that the script would do nothing. */
  private passesUnchanged(found: Found): boolean {
    const { script, editor } = this;
    if (!script?.triggers || !editor?.mayPassOver(found) || !staysAsItIs(found.name, script)) return false;
    this.openedCount++;
    this.current = { name: found.name, source: { position: 0 } };
    if (!editor.claim(found)) return true;
    this.noteBegun(found);
    this.job.listener.edited?.(found.name, false);
    return true;
  }

  private readonly noteBegun = (found: Found): void => {
    this.context.begun.push(found);
    this.job.listener.began?.(found.name);
  };

  /** Gives nothing for a file that `next` will pass over, which is also where a problem is reported. */
  private lookAhead(index: number, target: string): (Input | undefined)[] {
    const found = this.list[index];
    let source: Opened | undefined;
    try {
      this.editor?.prepare(target);
      source = this.openFile(found, target);
      if (source instanceof RegularFile && !this.isUnwanted(found, source)) {
        found.limit = source.size;
        return [this.toInput(found, index, source)];
      }
    } catch {
      // `next` meets the same failure.
    }
    source?.close();
    return source instanceof Stream ? [undefined] : [];
  }

  /** The user did not name this file, so the program needs leave to read it, and in place to write it. */
  private addedByProgram(name: string): Found {
    const found = { name };
    if (this.isStandardInput(found)) return found;
    const access = new AccessPolicy(this.job.allow);
    access.toRead(name);
    if (this.editor && this.job.allow.write !== true) access.toWrite(name, true, false);
    return found;
  }

  private *openEach(list: readonly Found[]): Iterator<Input | Failure, void> {
    for (const found of list) {
      this.index++;
      const input = this.open(found);
      if (input) yield input instanceof Failure ? input.at({ file: found.name }) : input;
    }
  }

  /** As in gawk, a folder is passed over, and a file that cannot be opened ends the run. */
  private reportAsAwk(failure: Failure): void {
    const { message, details } = failure;
    if (failure.code === 'INPUT') throw failure;
    if (errorCode(details.cause) === 'EISDIR') this.job.listener.warning(`${message}; ${details.hint}`);
    else this.job.listener.problem(failure);
  }

  /** Undefined for a file that is passed over. */
  private open(found: Found): Input | Failure | undefined {
    const source = this.openSource(found);
    if (!source || source instanceof Failure) return source;
    const input = this.toInput(found, this.index - 1, source);
    this.current = { name: found.name, source, size: input.seekable?.size };
    this.openedCount++;
    return Object.assign(input, { begin: () => this.noteBegun(found) });
  }

  private openSource(found: Found): Opened | Failure | undefined {
    const { editor, job } = this;
    if (this.isStandardInput(found)) return this.context.stdin;
    let source: Opened | undefined;
    try {
      const target = editor?.claim(found);
      if (editor && target === undefined) return undefined;
      source = this.openPipe(found) ?? this.openFile(found, target);
      if (!this.isUnwanted(found, source)) return source;
      if (found.search && --found.search.count === 0) job.listener.problem(nothingFound(found.search));
    } catch (error) {
      source?.close();
      return cannot(`read ${found.name}`, error, 'INPUT');
    }
    source?.close();
    return undefined;
  }

  /** In place, `-` is a name like any other, as in GNU sed. */
  private isStandardInput({ name, search }: Found): boolean {
    return !this.editor && !search && (name === '-' || name === '/dev/stdin');
  }

  private isUnwanted({ search }: Found, source: Opened): boolean {
    return search !== undefined && search.textOnly && source instanceof RegularFile && source.looksBinary();
  }

  private openPipe({ name, search }: Found): AwaitedPipe | undefined {
    const { schedule, streamBlockSize } = this.context;
    const stats = schedule.responsive && !search && !this.editor ? statOf(name) : undefined;
    return stats?.isFIFO() ? new AwaitedPipe(name, stats, schedule, streamBlockSize) : undefined;
  }

  private openFile({ name, search, limit = Infinity }: Found, target = name): Opened {
    const { editor, context } = this;
    if (this.job.inPlace?.create && !search && isMissing(target)) return new MissingFile(target);
    // A pipe that cannot be edited must not be waited for.
    const fd = fs.openSync(toPath(target), fs.constants.O_RDONLY | (editor ? fs.constants.O_NONBLOCK : 0));
    try {
      const stats = statOpen(fd);
      if (stats.isDirectory()) throw folderAsInput(name);
      if (hasTrueSize(fd, stats)) {
        // A limit would cut off the rest of a file that is edited.
        const end = editor ? Infinity : Math.min(limit, context.limitOf(name, stats));
        return new RegularFile(target, fd, stats, end);
      }
      if (editor) throw new Failure('IO', `can't edit ${name}: not a regular file`);
      return new Stream(fd, name, stats, context.schedule, context.streamBlockSize);
    } catch (error) {
      fs.closeSync(fd);
      throw error;
    }
  }

  private standardInput(name: string, index: number): Input {
    const { stdin } = this.context;
    return {
      name,
      index,
      read: () => stdin.read(),
      wait: () => sleep(1),
      fail: (failure) => this.job.listener.problem(failure),
      seekable: stdin.rest(),
      unread: (count) => stdin.unread(count),
      close() {},
    };
  }

  private toInput(found: Found, index: number, source: Opened): Input {
    const { name } = found;
    const { editor, unclosed } = this;
    const read: Input['read'] = () => source.read();
    const fail = (failure: Failure): void => this.job.listener.problem(failure);
    if (this.isStandardInput(found)) return this.standardInput(name, index);
    unclosed.add(source);
    const close = (): void => {
      unclosed.delete(source);
      if (!(source instanceof RegularFile && editor?.isEditing(source))) source.close();
    };
    if (!(source instanceof RegularFile)) return { name, index, read, fail, close };
    return {
      name,
      index,
      read,
      fail,
      close,
      seekable: source,
      noteNotUtf8: () => editor?.noteNotUtf8(source),
      edit: editor && (() => editor.edit(found, source)),
    };
  }
}
