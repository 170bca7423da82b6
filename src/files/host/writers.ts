import fs from 'node:fs';
import type { Bytes } from '../../text/bytes.js';
import type { Sink } from '../../runtime/ports.js';
import { attempt, cannot, toPath, writeFully } from '../system.js';
import { Aliases } from './aliases.js';
import { DescriptorSink } from './descriptor-sink.js';

/** Leaves room under a limit of 64 descriptors, of which Node takes about 20. */
const MOST_OPEN = 20;

/** Files that are written at once, as those of `w` are. Any number can be in use. */
export class Writers {
  private readonly sinks = new Map<string, Sink>();
  private readonly aliases = new Aliases();
  /** The regular files that are open, the one that was opened first at the start. */
  private readonly descriptors = new Map<string, number>();
  /** Pipes and devices would notice being closed and opened again. */
  private readonly devices: number[] = [];

  /** Empties the file the first time. */
  open(name: string, place: string, physical: string): Sink {
    const key = this.aliases.firstNameOf(physical);
    let sink = this.sinks.get(key);
    if (!sink) this.sinks.set(key, (sink = this.create(name, place, key)));
    return sink;
  }

  /** Throws if a write that had seemed to work did not. */
  finish(): void {
    for (const key of this.descriptors.keys()) this.closeFile(key);
  }

  close(): void {
    for (const fd of [...this.descriptors.values(), ...this.devices.splice(0)])
      attempt(() => fs.closeSync(fd));
    this.descriptors.clear();
  }

  private create(name: string, place: string, key: string): Sink {
    const fd = fs.openSync(toPath(place), 'w');
    if (!fs.fstatSync(fd).isFile()) {
      this.devices.push(fd);
      return new DescriptorSink(fd, name);
    }
    this.hold(key, fd);
    const write = (bytes: Bytes): void => {
      try {
        writeFully(this.descriptors.get(key) ?? this.hold(key, fs.openSync(toPath(key), 'a')), bytes, null);
      } catch (error) {
        throw cannot(`write to ${name}`, error);
      }
    };
    return { write };
  }

  private hold(key: string, fd: number): number {
    this.descriptors.set(key, fd);
    const [oldest] = this.descriptors.keys();
    if (this.descriptors.size > MOST_OPEN) this.closeFile(oldest);
    return fd;
  }

  private closeFile(key: string): void {
    const fd = this.descriptors.get(key);
    this.descriptors.delete(key);
    try {
      if (fd !== undefined) fs.closeSync(fd);
    } catch (error) {
      throw cannot(`write to ${key}`, error);
    }
  }
}
