import fs from 'node:fs';
import type { Bytes } from '../../text/bytes.js';
import type { Sink } from '../../vm/ports.js';
import { overwriteFrom } from '../edit/overwrite.js';
import { needsRecovery, recover } from '../edit/recover.js';
import { cannot, writeFully } from '../system.js';
import { copyOwner, isMountPoint, setMode, TemporaryFile, type Ownership } from '../temporary.js';
import type { Work } from '../work.js';
import { Chain } from './write-buffer.js';

/** An output that lies in a temporary file until the run has ended well. */
export class StagedFile extends Chain implements Sink {
  private temporary?: TemporaryFile;
  private size = 0;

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
  complete(fsync: boolean): void {
    this.guard(() => {
      const { file, existing } = this;
      if (existing) setMode(file.fd, copyOwner(file.fd, existing));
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
        if (needsRecovery(target)) recover(target, warn);
        yield* overwriteFrom(file.name, 0, target, fsync);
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
