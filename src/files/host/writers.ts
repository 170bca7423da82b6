import fs from 'node:fs';
import type { Sink, WrittenFile } from '../../runtime/ports.js';
import type { Bytes } from '../../text/bytes.js';
import { attempt, cannot, toPath, writeFully } from '../system.js';
import { Aliases } from './aliases.js';
import { DescriptorSink } from './descriptor-sink.js';

/** Leaves room under a limit of 64 descriptors, of which Node takes about 20. */
const MOST_OPEN = 20;

/** One opening of a file. */
interface Opening {
  readonly name: string;
}

/** Files that are written at once, as those of `w` and `print >` are. Any number can be in use. */
export class Writers {
  private readonly sinks = new Map<string, Sink>();
  private readonly aliases = new Aliases();
  /** The regular files that are open, the one that was opened first at the start. */
  private readonly descriptors = new Map<Opening, number>();
  /** Pipes and devices would notice being closed and opened again. */
  private readonly devices = new Set<number>();

  /** Empties the file the first time. All its names give the same sink. */
  open(name: string, place: string, physical: string): Sink {
    const key = this.aliases.firstNameOf(physical);
    let sink = this.sinks.get(key);
    if (!sink) this.sinks.set(key, (sink = this.openAlone(name, place, key, false)));
    return sink;
  }

  /** Opens the file anew, whoever else has it open. */
  openAlone(name: string, place: string, physical: string, appends: boolean): WrittenFile {
    const fd = fs.openSync(toPath(place), appends ? 'a' : 'w');
    const stats = fs.fstatSync(fd);
    if (!stats.isFile()) return this.device(fd, name);
    const opening = { name };
    this.hold(opening, fd);
    const write = (bytes: Bytes): void => {
      try {
        const open = this.descriptors.get(opening) ?? this.hold(opening, fs.openSync(toPath(physical), 'a'));
        writeFully(open, bytes, null);
      } catch (error) {
        throw cannot(`write to ${name}`, error);
      }
    };
    return { write, close: () => this.closeFile(opening), hasContent: stats.size > 0 };
  }

  /** Throws if a write that had seemed to work did not. */
  finish(): void {
    for (const opening of this.descriptors.keys()) this.closeFile(opening);
  }

  close(): void {
    for (const fd of [...this.descriptors.values(), ...this.devices]) attempt(() => fs.closeSync(fd));
    this.descriptors.clear();
    this.devices.clear();
  }

  private device(fd: number, name: string): WrittenFile {
    const sink = new DescriptorSink(fd, name);
    this.devices.add(fd);
    const close = (): void => {
      if (this.devices.delete(fd)) fs.closeSync(fd);
    };
    return { write: (bytes) => sink.write(bytes), close, hasContent: false };
  }

  private hold(opening: Opening, fd: number): number {
    this.descriptors.set(opening, fd);
    const [oldest] = this.descriptors.keys();
    if (this.descriptors.size > MOST_OPEN) this.closeFile(oldest);
    return fd;
  }

  private closeFile(opening: Opening): void {
    const fd = this.descriptors.get(opening);
    this.descriptors.delete(opening);
    try {
      if (fd !== undefined) fs.closeSync(fd);
    } catch (error) {
      throw cannot(`write to ${opening.name}`, error);
    }
  }
}
