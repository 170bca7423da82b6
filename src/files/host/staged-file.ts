import fs from 'node:fs';
import type { Bytes } from '../../text/bytes.js';
import type { Sink } from '../../vm/ports.js';
import { overwriteFrom } from '../edit/overwrite.js';
import { Recovery } from '../edit/recover.js';
import { copyMetadata, type Ownership } from '../metadata.js';
import { physicalPath } from '../paths.js';
import { cannot, writeFully } from '../system.js';
import { isMountPoint, TemporaryFile } from '../temporary.js';
import type { Work } from '../work.js';
import { Chain } from './write-buffer.js';

/** An output that lies in a temporary file until the run has ended well. */
export class StagedFile extends Chain implements Sink {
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
