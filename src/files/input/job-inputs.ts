import fs from 'node:fs';
import { Failure } from '../../failure.js';
import type { Input, Inputs } from '../../runtime/ports.js';
import type { Editor } from '../edit/editor.js';
import { nothingFound, type Found } from '../find/found.js';
import type { FileJob, Progress } from '../job.js';
import type { JobContext } from '../context.js';
import { cannot, statOf, toPath } from '../system.js';
import { hasTrueSize, RegularFile } from './regular-file.js';
import { AwaitedPipe, Stream, type Source } from './stream.js';

type Opened = Source & { readonly position: number };

function folderAsInput(name: string): Failure {
  const hint = `to take the files in it, use -R ${name}`;
  return new Failure('IO', `can't read ${name}: it is a folder`, { hint });
}

/** Opens the inputs of a job, one after the other. */
export class JobInputs implements Inputs {
  /** How many inputs could be opened. */
  openedCount = 0;
  private index = 0;
  private current?: { name: string; source: Opened; size?: number };
  private readonly unclosed = new Set<Source>();

  constructor(
    private readonly list: readonly Found[],
    private readonly job: FileJob,
    private readonly context: JobContext,
    private readonly editor?: Editor,
  ) {}

  get progress(): Progress | undefined {
    if (!this.current) return undefined;
    const { name, source, size } = this.current;
    const fileCount = this.list.length;
    return { file: name, filesDone: this.index - 1, fileCount, bytesDone: source.position, size };
  }

  next(): Input | undefined {
    while (this.index < this.list.length) {
      const found = this.list[this.index++];
      const opened = this.openOrReport(found);
      if (!opened) continue;
      const input = this.toInput(this.index - 1, opened);
      this.current = { name: found.name, source: opened, size: input.seekable?.size };
      this.openedCount++;
      return { ...input, begin: () => void this.context.begun.push(found) };
    }
    return undefined;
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

  /** Gives nothing for a file that `next` will pass over, which is also where a problem is reported. */
  private lookAhead(index: number, target: string): (Input | undefined)[] {
    const found = this.list[index];
    let source: Opened | undefined;
    try {
      this.editor?.prepare(target);
      source = this.openFile(found, target);
      if (source instanceof RegularFile && !this.isUnwanted(found, source)) {
        found.limit = source.size;
        return [this.toInput(index, source)];
      }
    } catch {
      // `next` meets the same failure.
    }
    source?.close();
    return source instanceof Stream ? [undefined] : [];
  }

  private openOrReport(found: Found): Opened | undefined {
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
      job.listener.problem(cannot(`read ${found.name}`, error, 'INPUT'));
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

  private openFile({ name, limit = Infinity }: Found, target = name): Opened {
    const { editor, context } = this;
    // A pipe that cannot be edited must not be waited for.
    const fd = fs.openSync(toPath(target), fs.constants.O_RDONLY | (editor ? fs.constants.O_NONBLOCK : 0));
    try {
      const stats = fs.fstatSync(fd);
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

  private toInput(index: number, source: Opened): Input {
    const found = this.list[index];
    const { name } = found;
    const { editor, unclosed } = this;
    const read: Input['read'] = () => source.read();
    const fail = (failure: Failure): void => this.job.listener.problem(failure);
    if (this.isStandardInput(found)) {
      const { stdin } = this.context;
      return {
        name,
        index,
        read,
        fail,
        seekable: stdin.rest(),
        unread: (count) => stdin.unread(count),
        close() {},
      };
    }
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
      edit: editor && (() => editor.edit(name, source)),
    };
  }
}
