/**
 * What a script can reach on a real system. `FileHost` serves the engine's `Host` port: it checks each name
 * against what is allowed, writes the files of `w` at once, and stages those of `-o` and `output`.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { ByteString } from '../../text/bytes.js';
import { detach } from '../../text/rope.js';
import type {
  CommandOutcome,
  CommandSetup,
  FileOpening,
  Host,
  PipeFrom,
  PipeTo,
  Reader,
  Sink,
  Spool,
  WrittenFile,
} from '../../runtime/ports.js';
import { hasTrueSize, RegularFile } from '../input/regular-file.js';
import { awaitBytes, Stream } from '../input/stream.js';
import type { JobPermissions } from '../job.js';
import { FileSpool } from '../spool.js';
import type { JobContext } from '../context.js';
import { cannot, statOf, statOpen, toPath } from '../system.js';
import { AT_ONCE, type Work } from '../work.js';
import { AccessPolicy, denied, type Destination } from './access.js';
import { Command } from './commands.js';
import { DescriptorSink } from './descriptor-sink.js';
import { StagedOutputs } from './outputs.js';
import { quoteWord, runCommand } from './shell.js';
import { Writers } from './writers.js';

export interface HostOptions {
  readonly allow: JobPermissions;
  readonly outputDir?: string;
  readonly fsync?: boolean;
}

function descriptorNamed(name: string): number | undefined {
  const digits = name === '/dev/stderr' ? '2' : /^\/dev\/fd\/(\d+)$/.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A descriptor that the process was started with. It stays open. */
function inherited(descriptor: number, name: string): WrittenFile {
  const sink = new DescriptorSink(descriptor, name);
  return { write: (bytes) => sink.write(bytes), close() {}, hasContent: true };
}

/** The host of a run on a real system. Most runs use little of it, so each part is made when it is needed. */
export class FileHost implements Host {
  stdout: Sink;
  outputs?: StagedOutputs;
  private writers?: Writers;
  private knownAccess?: AccessPolicy;
  private stderr?: Sink;
  /** Sinks by name: for writers and outputs, with computed and with constant names. */
  private readonly named: (Map<string, Sink> | undefined)[] = [];
  private unclosed?: Set<{ close(): void }>;

  constructor(
    private readonly options: HostOptions,
    private readonly standardOutput: Sink,
    private readonly context: JobContext,
  ) {
    this.stdout = standardOutput;
  }

  private get access(): AccessPolicy {
    return (this.knownAccess ??= new AccessPolicy(this.options.allow, this.options.outputDir));
  }

  /** `-o`. The user chose this name, not the script. */
  redirect(name: string): void {
    try {
      this.stdout = this.standardSink(name) ?? this.stage(name, this.access.locate(name));
    } catch (error) {
      throw cannot(`write to ${name}`, error);
    }
  }

  openReader(name: string): Reader {
    if (name === '/dev/stdin') return this.stdin().reader();
    try {
      const place = this.access.toRead(name);
      const fd = fs.openSync(toPath(place), 'r');
      const stats = statOpen(fd);
      const limit = this.context.limitOf(name, stats);
      // A file that the script is writing may grow after it seemed to have ended.
      const isSettled = hasTrueSize(fd, stats) && (!this.writers || limit < Infinity);
      return this.toReader(
        isSettled ? new RegularFile(place, fd, stats, limit) : new Stream(fd, name, stats, AT_ONCE),
      );
    } catch (error) {
      throw cannot(`read ${name}`, error);
    }
  }

  replayStdin(): Reader {
    return this.stdin().replay();
  }

  openWriter(name: string, nameIsConstant: boolean): Sink {
    const sinks = (this.named[nameIsConstant ? 0 : 1] ??= new Map());
    return sinks.get(name) ?? this.openSink(sinks, detach(name), nameIsConstant, false);
  }

  openOutput(name: string, nameIsConstant: boolean): Sink {
    const sinks = (this.named[nameIsConstant ? 2 : 3] ??= new Map());
    return sinks.get(name) ?? this.openSink(sinks, detach(name), nameIsConstant, true);
  }

  openFile(name: string, { appends, naming }: FileOpening): WrittenFile {
    const { allow, outputDir } = this.options;
    const isConstant = naming === 'constant' || (naming === 'free' && outputDir === undefined);
    const descriptor = naming === 'data' ? undefined : descriptorNamed(name);
    if (descriptor !== undefined && allow.write !== true) throw denied(`write to ${name}`, 'write');
    try {
      if (descriptor !== undefined) return inherited(descriptor, name);
      const { place, physical } =
        isConstant && allow.write === true
          ? { place: name, physical: name }
          : this.access.toWrite(name, isConstant, !isConstant);
      return (this.writers ??= new Writers()).openAlone(name, place, physical, appends);
    } catch (error) {
      throw cannot(`write to ${name}`, error);
    }
  }

  exists(name: string): boolean {
    return statOf(this.access.toRead(name)) !== undefined;
  }

  system(command: ByteString, setup: CommandSetup): CommandOutcome {
    return this.command(command, setup).run();
  }

  pipeTo(command: ByteString, setup: CommandSetup): PipeTo {
    return this.command(command, setup).pipeTo();
  }

  pipeFrom(command: ByteString, setup: CommandSetup): PipeFrom {
    return this.command(command, setup).pipeFrom();
  }

  execute(command: ByteString): ByteString {
    if (!this.options.allow.exec) throw denied('run commands', 'exec');
    this.context.shareStdin();
    return runCommand(command);
  }

  quoteWord(value: ByteString): ByteString {
    return quoteWord(value);
  }

  get timeZone(): string | undefined {
    return process.env.TZ;
  }

  describeProcess(): Record<string, string | number | undefined> {
    if (!this.options.allow.env) return {};
    const { pid, ppid, platform, getuid, geteuid, getgid, getegid } = process;
    const users = { uid: getuid?.(), euid: geteuid?.(), gid: getgid?.(), egid: getegid?.() };
    return { pid, ppid, platform: platform === 'win32' ? 'mingw' : 'posix', ...users };
  }

  environment(): Iterable<readonly [name: string, value: string]> {
    if (!this.options.allow.env) throw denied('read the environment', 'env');
    return Object.entries(process.env).map(([name, value = '']) => [name, value]);
  }

  absolutePath(name: string): string {
    return path.resolve(name);
  }

  createSpool(): Spool {
    const spool = new FileSpool();
    (this.unclosed ??= new Set()).add(spool);
    return spool;
  }

  warn(message: string): void {
    this.context.warn(message);
  }

  /** The script has ended. Does all that is left but putting the outputs in place. */
  *complete(): Work {
    this.writers?.finish();
    if (this.outputs) yield* this.outputs.complete();
  }

  close(): void {
    this.outputs?.close();
    this.writers?.close();
    this.unclosed?.forEach((each) => each.close());
    this.context.close();
  }

  private command(text: ByteString, setup: CommandSetup): Command {
    const { stdout, standardOutput } = this;
    if (!this.options.allow.exec) throw denied('run commands', 'exec');
    this.context.shareStdin();
    const isDirect = stdout === standardOutput && stdout instanceof DescriptorSink;
    if (isDirect) stdout.finish();
    return new Command(text, { ...setup, keepsOutput: setup.keepsOutput || !isDirect });
  }

  private stdin(): JobContext['stdin'] {
    if (this.options.allow.read !== true) throw denied('read standard input', 'read');
    return this.context.stdin;
  }

  private toReader(source: RegularFile | Stream): Reader {
    const unclosed = (this.unclosed ??= new Set()).add(source);
    const close = (): void => {
      unclosed.delete(source);
      source.close();
    };
    const read = (): ByteString | undefined => {
      const bytes = awaitBytes(source);
      // A script may be part of the way through more files than can be open.
      if (source instanceof RegularFile && source.isAtEnd) close();
      return bytes;
    };
    return { read, close };
  }

  private standardSink(name: string): Sink | undefined {
    if (name === '/dev/stdout') return this.standardOutput;
    if (name === '/dev/stderr') return (this.stderr ??= new DescriptorSink(2, 'standard error'));
    return undefined;
  }

  private openSink(sinks: Map<string, Sink>, name: string, nameIsConstant: boolean, isStaged: boolean): Sink {
    if (name === '/dev/stderr' && this.options.allow.write !== true)
      throw denied(`write to ${name}`, 'write');
    let sink = nameIsConstant ? this.standardSink(name) : undefined;
    try {
      if (!sink) {
        const destination = this.access.toWrite(name, nameIsConstant, isStaged || !nameIsConstant);
        sink = isStaged ? this.stage(name, destination) : this.writeAtOnce(name, destination);
      }
    } catch (error) {
      throw cannot(`write to ${name}`, error);
    }
    sinks.set(name, sink);
    return sink;
  }

  private stage(name: string, destination: Destination): Sink {
    const { physical, existing, isDevice } = destination;
    if (isDevice) return this.writeAtOnce(name, destination);
    this.outputs ??= new StagedOutputs(this.context, this.options.fsync ?? false);
    return this.outputs.open(name, physical, existing);
  }

  private writeAtOnce(name: string, { place, physical }: Destination): Sink {
    return (this.writers ??= new Writers()).open(name, place, physical);
  }
}
