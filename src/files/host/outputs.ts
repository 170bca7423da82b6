import fs from 'node:fs';
import path from 'node:path';
import type { Bytes } from '../../text/bytes.js';
import type { Sink } from '../../runtime/ports.js';
import type { JobContext } from '../context.js';
import { overwriteFrom } from '../edit/overwrite.js';
import { Recovery } from '../edit/recover.js';
import { copyMetadata, type Ownership } from '../metadata.js';
import { physicalPath } from '../paths.js';
import { attempt, BLOCK_SIZE, cannot, errorCode, statOf, toPath, writeFully } from '../system.js';
import { isMountPoint, isRefusal, syncFolderOf, TemporaryFile, UnwritableFolder } from '../temporary.js';
import { finishNow, type Work } from '../work.js';
import { Aliases } from './aliases.js';
import { Chain, WriteBuffer } from './write-buffer.js';

/** An output that lies in a temporary file until the run has ended well. */
class StagedFile extends Chain implements Sink {
  private temporary?: TemporaryFile;
  private size = 0;
  /** The input during which it was first written, and whether there was another. */
  private source?: string;
  private hasSeveralSources = false;

  /** `existing` describes the file that will be replaced. */
  constructor(
    readonly name: string,
    readonly target: string,
    readonly existing: Ownership | undefined,
    private readonly accept: (file: StagedFile, bytes: Bytes) => void,
  ) {
    super();
  }

  private get file(): TemporaryFile {
    return (this.temporary ??= TemporaryFile.beside(this.target, this.existing ? 0o600 : 0o666));
  }

  get hasLinesOfOthers(): boolean {
    return this.hasSeveralSources || (this.source !== undefined && physicalPath(this.source) !== this.target);
  }

  noteSource(input: string | undefined): void {
    this.source ??= input;
    this.hasSeveralSources ||= input !== this.source;
  }

  write(bytes: Bytes): void {
    this.accept(this, bytes);
  }

  /** Leaves the temporary file open. */
  store(data: Bytes): void {
    this.guard(() => writeFully(this.file.fd, data, this.size));
    this.size += data.length;
  }

  close(): void {
    this.guard(() => this.temporary?.close());
  }

  /** All has been stored. */
  complete(fsync: boolean, warn: (message: string) => void): void {
    this.guard(() => {
      const { file, existing } = this;
      if (existing) copyMetadata({ name: this.target, stats: existing }, file, warn);
      if (fsync) fs.fsyncSync(file.fd);
      file.close();
    });
  }

  *putInPlace(fsync: boolean, warn: (message: string) => void): Work {
    const { file, target } = this;
    try {
      try {
        file.renameTo(target);
      } catch (error) {
        if (!isMountPoint(error)) throw error;
        new Recovery(warn).makeWhole(target);
        yield* overwriteFrom(file.name, 0, target, { fsync, warn });
      }
    } catch (error) {
      throw cannot(`write to ${this.name}`, error);
    }
  }

  discard(): void {
    this.temporary?.discard();
  }

  private guard(step: () => void): void {
    try {
      step();
    } catch (error) {
      throw cannot(`write to ${this.name}`, error);
    }
  }
}

/** A write of this size is worth a system call of its own. */
const DIRECT_FROM = BLOCK_SIZE / 4;

/** The files of `-o` and `output`, which are all put in place at the end, or none of them. */
export class StagedOutputs {
  private readonly files = new Map<string, StagedFile>();
  private readonly aliases = new Aliases();
  private readonly knownFolders = new Set<string>();
  /** Parents first. */
  private createdFolders: string[] = [];
  private buffer?: WriteBuffer;
  /** The files that have something in the buffer. */
  private readonly buffered: StagedFile[] = [];
  private isFlushDue = false;
  /** Only one is open at a time, so that there can be any number. */
  private openFile?: StagedFile;

  constructor(
    private readonly context: JobContext,
    private readonly fsync: boolean,
  ) {}

  /** The name of an output that would replace a file, if there is one. */
  get firstExisting(): string | undefined {
    for (const file of this.files.values()) if (file.existing) return file.name;
    return undefined;
  }

  /** `target` is physical, and `existing` is what lies there now. */
  open(name: string, target: string, existing: fs.Stats | undefined): Sink {
    let file = this.files.get(target);
    if (file) return file;
    this.context.schedule.expectCleanUp();
    this.createFolder(path.dirname(target));
    file = this.files.get(this.aliases.firstNameOf(target));
    if (file) return file;
    const ownership = existing && { mode: existing.mode, uid: existing.uid, gid: existing.gid };
    file = new StagedFile(name, target, ownership, this.accept);
    this.files.set(target, file);
    // A folder that cannot be written to should be known before all the work is done.
    if (this.files.size === 1) this.store(file, '');
    return file;
  }

  /** Does all that can fail for want of space, and replaces nothing. */
  *complete(): Work {
    for (const file of this.files.values()) {
      // One output may have become the folder of another.
      if (this.knownFolders.has(file.target)) throw cannot(`write to ${file.name}`, 'it is a folder');
      this.flushFile(file);
      yield file.complete(this.fsync, this.context.warn);
    }
  }

  *putInPlace(): Work {
    const { files, fsync } = this;
    for (const file of files.values()) {
      yield* file.putInPlace(fsync, this.context.warn);
      yield;
    }
    this.warnOfMerges();
    const changed = fsync ? [...files.keys(), ...this.createdFolders] : [];
    this.createdFolders = [];
    for (const name of new Map(changed.map((each) => [path.dirname(each), each])).values()) {
      try {
        yield syncFolderOf(name);
      } catch (error) {
        throw cannot(`write to ${path.dirname(name)}`, error);
      }
    }
  }

  /** Removes whatever has not been put in place. */
  close(): void {
    for (const file of this.files.values()) file.discard();
    for (const folder of this.createdFolders.reverse()) attempt(() => fs.rmdirSync(toPath(folder)));
    this.files.clear();
    this.createdFolders = [];
  }

  /** A merge that is run again finds its own result among its inputs. */
  private warnOfMerges(): void {
    const merged = [...this.files.values()].filter((file) => file.hasLinesOfOthers);
    if (merged.length === 0) return;
    const found = new Set(
      this.context.begun.flatMap(({ name, search }) => (search ? physicalPath(name) : [])),
    );
    for (const { name, target } of merged) {
      if (!found.has(target)) continue;
      this.context.warn(
        `${name} was read as an input, and is replaced with the lines of other files too; ` +
          'if it is the result of an earlier run, leave it out with --exclude',
      );
    }
  }

  private readonly accept = (file: StagedFile, bytes: Bytes): void => {
    if (file.existing) file.noteSource(this.context.begun.at(-1)?.name);
    if (bytes.length >= DIRECT_FROM) {
      this.flushFile(file);
      return this.store(file, bytes);
    }
    const buffer = (this.buffer ??= new WriteBuffer());
    if (!buffer.hasRoomFor(bytes.length)) finishNow(this.flush());
    if (file.isEmpty) this.buffered.push(file);
    buffer.append(file, bytes);
    if (buffer.isNearlyFull && !this.isFlushDue) {
      this.isFlushDue = true;
      this.context.schedule.add(this.flush());
    }
  };

  private *flush(): Work {
    for (let file = this.buffered.pop(); file; file = this.buffered.pop()) yield this.flushFile(file);
    this.buffer?.reset();
    this.isFlushDue = false;
  }

  private flushFile(file: StagedFile): void {
    while (this.buffer && !file.isEmpty) this.store(file, this.buffer.take(file));
  }

  private store(file: StagedFile, data: Bytes): void {
    if (this.openFile !== file) this.openFile?.close();
    this.openFile = file;
    file.store(data);
  }

  private createFolder(folder: string): void {
    if (this.knownFolders.has(folder)) return;
    if (!statOf(folder) && path.dirname(folder) !== folder) {
      this.createFolder(path.dirname(folder));
      try {
        fs.mkdirSync(toPath(folder));
        this.createdFolders.push(folder);
      } catch (error) {
        if (isRefusal(error)) throw new UnwritableFolder(path.dirname(folder), error);
        // Another run may be making the same folder.
        if (errorCode(error) !== 'EEXIST') throw error;
      }
    }
    this.knownFolders.add(folder);
  }
}
