/** The files and commands that awk's statements have open, each known by the name that opened it. */

import type { Destination } from '../compile/program.js';
import { Failure } from '../failure.js';
import { type ByteString, toText } from '../text/bytes.js';
import { PLAIN_UTF8 } from '../text/encodings.js';
import { detach } from '../text/rope.js';
import type { TextRules } from '../text/rules.js';
import type { Budget } from './budget.js';
import { BlockReader } from './input/block-reader.js';
import type { Cursor } from './input/cursor.js';
import { RecordReader } from './input/record-reader.js';
import { SideFile } from './input/side-files.js';
import { Output } from './output/output.js';
import type { Outputs } from './output/outputs.js';
import type { CommandOutcome, CommandSetup, Host, Input, Reader } from './ports.js';

/** How much may wait in the buffers of all the outputs together. */
const MOST_BUFFERED = 16 * 1024 * 1024;
/** With many outputs each fills slowly, and small strings that live that long are costly to collect. */
const WRITES_BETWEEN_PACKS = 512;
/** What it costs to open a file, and to start a command. */
const [FILE_STEPS, COMMAND_STEPS] = [100, 5000];
/** What an open name takes. */
const CHANNEL_BYTES = 1024;

const NETWORK_FILE = /^\/inet[46]?\/(tcp|udp)\//;
/** A command that ends in `> file`. */
const REDIRECTS_OUTPUT = /(?<![2>])>>?\s*(?:[^\s|'"]+|"[^"]*"|'[^']*')\s*$/;
const STANDARD_OUTPUT = new Set(['-', '/dev/stdout', '/dev/fd/1']);
const STANDARD_ERROR = new Set(['/dev/stderr', '/dev/fd/2']);
const STANDARD_INPUT = new Set(['-', '/dev/stdin', '/dev/fd/0']);

/** C's words, where Node has others. */
const SYSTEM_MESSAGES: Readonly<Record<string, string>> = {
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  EIO: 'Input/output error',
};

/** What ERRNO says of a failure. */
export function systemMessage({ message, details }: Failure): ByteString {
  const code = (details.cause as { code?: string } | undefined)?.code ?? '';
  const reason = message.slice(message.lastIndexOf(': ') + 1).trimStart();
  return SYSTEM_MESSAGES[code] ?? reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Where `getline` reads from. */
export interface Feed {
  readonly records: RecordReader;
  /** Present where it may keep the run waiting for a person. */
  readonly input?: Pick<Input, 'wait'>;
}

interface Channel {
  readonly name: ByteString;
  /** The map that it is in. */
  readonly among: Map<ByteString, Channel>;
  /** It is one of the run's standard streams. */
  readonly isShared?: boolean;
  /** Gives the status. */
  close(): number;
}

interface Outlet extends Channel {
  readonly output: Output;
  /** For a command, where standard output went when it started. */
  readonly startedDuring?: Output;
}

interface Parts {
  readonly host: Host;
  readonly rules: TextRules;
  readonly budget: Budget;
  readonly cursor: Cursor;
  readonly outputs: Outputs;
  /** An awk program may write wherever its data says, and its standard output is the file that it edits. */
  readonly isAwk: boolean;
  environment(): CommandSetup['environment'];
  /** Standard input, where the main input shares it. */
  standardInput(): Feed | undefined;
}

export class Redirections {
  private readonly toFiles = new Map<ByteString, Outlet>();
  private readonly toCommands = new Map<ByteString, Outlet>();
  private readonly fromFiles = new Map<ByteString, Channel & Feed>();
  private readonly fromCommands = new Map<ByteString, Channel & Feed>();
  /** Oldest first. */
  private readonly channels = new Set<Channel>();
  private readonly unpacked: Outlet[] = [];
  private buffered = 0;
  private latest: Outlet | undefined = undefined;

  constructor(private readonly parts: Parts) {
    parts.outputs.flushRedirected = () => this.flushFiles();
  }

  get writesToCommands(): boolean {
    return this.toCommands.size > 0;
  }

  write({ mode, isConstant }: Destination, name: ByteString, text: ByteString): void {
    const outlet =
      mode === '|'
        ? (this.toCommands.get(name) ?? this.openToCommand(detach(name)))
        : (this.toFiles.get(name) ?? this.openToFile(detach(name), mode === '>>', isConstant));
    this.writeTo(outlet, text);
  }

  /** The same if that needs nothing else of the run: the name is open, and is no standard stream. */
  tryToWrite(mode: string, name: ByteString, text: ByteString): boolean {
    const among = mode === '|' ? this.toCommands : this.toFiles;
    // A name that has just been put together is cheaper to compare than to hash.
    const outlet = this.latest?.name === name && this.latest.among === among ? this.latest : among.get(name);
    if (!outlet || outlet.isShared) return false;
    this.latest = outlet;
    this.writeTo(outlet, text);
    return true;
  }

  /** What is open for reading by this name, unless the main input has a share in it. */
  readerOf(isCommand: boolean, name: ByteString): RecordReader | undefined {
    const feed = (isCommand ? this.fromCommands : this.fromFiles).get(name);
    return feed?.isShared ? undefined : feed?.records;
  }

  fromFile(name: ByteString): Feed {
    return this.fromFiles.get(name) ?? this.openFromFile(detach(name));
  }

  fromCommand(name: ByteString): Feed {
    return this.fromCommands.get(name) ?? this.openFromCommand(detach(name));
  }

  /** Closes what was opened last by this name. Undefined if there is nothing. */
  close(name: ByteString): number | undefined {
    const maps = [this.toFiles, this.toCommands, this.fromFiles, this.fromCommands];
    const named: Channel[] = maps.map((map) => map.get(name)).filter((each) => each !== undefined);
    const channel = named.length > 1 ? [...this.channels].findLast((each) => named.includes(each)) : named[0];
    if (!channel) return undefined;
    if (this.writesToCommands) this.flushStandardOutput();
    return this.closeChannel(channel);
  }

  /** Tells whether there is an output of this name. */
  flush(name: ByteString): boolean {
    if (STANDARD_OUTPUT.has(name)) this.flushStandardOutput();
    const outlet = this.toFiles.get(name) ?? this.toCommands.get(name);
    outlet?.output.flush();
    return outlet !== undefined || STANDARD_OUTPUT.has(name) || STANDARD_ERROR.has(name);
  }

  flushAll(): void {
    this.parts.outputs.flush();
    this.flushOutlets();
  }

  private flushFiles(): void {
    for (const outlet of this.toFiles.values()) if (!outlet.isShared) outlet.output.flush();
  }

  private flushOutlets(): void {
    this.buffered = 0;
    this.flushFiles();
    for (const { output } of this.toCommands.values()) output.flush();
  }

  system(command: ByteString): number {
    this.flushAll();
    return command === '' ? 0 : this.conclude(this.parts.host.system(command, this.commandSetup()));
  }

  /**
   * An edit is about to end. The commands that were started to write its content have to finish first, or the
   * file would lose all that they were given. One that sends its output elsewhere may go on.
   */
  finishWritersOf(content: Output): void {
    for (const outlet of [...this.toCommands.values()].reverse())
      if (outlet.startedDuring === content && !REDIRECTS_OUTPUT.test(outlet.name)) this.closeChannel(outlet);
  }

  /** As in gawk, the latest comes first, and what commands write goes before what waits for standard output. */
  closeAll(): void {
    let failure: unknown;
    for (const channel of [...this.channels].reverse()) {
      try {
        this.closeChannel(channel);
      } catch (error) {
        failure ??= error;
      }
    }
    if (failure) throw failure;
  }

  private writeTo(outlet: Outlet, text: ByteString): void {
    const { unpacked } = this;
    outlet.output.text(text);
    this.buffered += text.length;
    if (unpacked.push(outlet) < WRITES_BETWEEN_PACKS) return;
    for (const { output } of unpacked.splice(0)) output.pack();
    if (this.buffered > MOST_BUFFERED) this.flushOutlets();
  }

  private flushStandardOutput(): void {
    this.parts.outputs.flushStandard();
  }

  private closeChannel(channel: Channel): number {
    this.latest = undefined;
    this.channels.delete(channel);
    channel.among.delete(channel.name);
    this.parts.budget.hold(-CHANNEL_BYTES);
    return channel.close();
  }

  private add<Opened extends Channel>(channel: Opened): Opened {
    this.channels.add(channel);
    channel.among.set(channel.name, channel);
    this.parts.budget.hold(CHANNEL_BYTES);
    return channel;
  }

  private checkFileName(name: ByteString): void {
    this.parts.budget.spend(FILE_STEPS);
    if (name === '') throw new Failure('RUNTIME', 'the name of the file is empty');
    if (NETWORK_FILE.test(name)) {
      throw new Failure(
        'RUNTIME',
        `${toText(name)} is one of gawk's network files, which sedge does not have`,
        {
          hint: 'use a pipe to or from a program such as curl or nc',
        },
      );
    }
  }

  private openToFile(name: ByteString, appends: boolean, isConstant: boolean): Outlet {
    const { host, outputs, isAwk } = this.parts;
    const among = this.toFiles;
    this.checkFileName(name);
    if (STANDARD_OUTPUT.has(name) && (isAwk || isConstant)) {
      return this.add({
        name,
        among,
        isShared: true,
        get output() {
          return isAwk ? outputs.current : outputs.stdout;
        },
        close: () => (this.flushStandardOutput(), 0),
      });
    }
    const file = host.openFile(toText(name), {
      appends,
      naming: isConstant ? 'constant' : isAwk ? 'free' : 'data',
    });
    const output = outputs.outputTo(file, STANDARD_ERROR.has(name), file.hasContent);
    const close = (): number => {
      try {
        output.flush();
      } finally {
        file.close();
      }
      return 0;
    };
    return this.add({ name, among, isShared: STANDARD_ERROR.has(name), output, close });
  }

  private openToCommand(name: ByteString): Outlet {
    const { host, rules, budget, outputs } = this.parts;
    this.checkCommand(name);
    this.flushAll();
    const pipe = host.pipeTo(name, this.commandSetup());
    let [isRead, isClosing] = [true, false];
    // A command need not read the last of what it is given, but a program that goes on writing has to be stopped.
    const write = (bytes: ByteString | Uint8Array): void => {
      if (isRead) isRead = pipe.write(bytes);
      else if (!isClosing) throw new Failure('RUNTIME', `can't write to "${toText(name)}": broken pipe`);
    };
    const cursor = { ending: rules.separator, inputLine: 0, gap: '' };
    const context = { rules: { ...rules, forcedEnding: undefined }, cursor, budget };
    const output = new Output({ write }, context, { encoding: PLAIN_UTF8, unbuffered: outputs.unbuffered });
    const close = (): number => {
      isClosing = true;
      output.flush();
      return this.conclude(pipe.close());
    };
    return this.add({ name, among: this.toCommands, output, startedDuring: outputs.current, close });
  }

  private openFromFile(name: ByteString): Channel & Feed {
    const { host, rules, outputs, isAwk } = this.parts;
    const among = this.fromFiles;
    this.checkFileName(name);
    const isStandard = STANDARD_INPUT.has(name);
    const shared = isStandard ? this.parts.standardInput() : undefined;
    if (shared)
      return this.add({
        name,
        among,
        isShared: true,
        records: shared.records,
        input: shared.input,
        close: () => 0,
      });
    // A sed script can read what it has written; an awk program has to close or flush it first.
    if (!isAwk) outputs.flushWriters();
    const reader = host.openReader(isStandard ? '/dev/stdin' : toText(name));
    const records = this.recordsOf(name, reader, rules);
    const mayWait = isStandard || name.startsWith('/dev/');
    return this.add({
      name,
      among,
      records,
      input: mayWait ? {} : undefined,
      close: () => (reader.close(), 0),
    });
  }

  private openFromCommand(name: ByteString): Channel & Feed {
    this.checkCommand(name);
    const pipe = this.parts.host.pipeFrom(name, this.commandSetup());
    const records = this.recordsOf(name, pipe, this.commandRules);
    return this.add({ name, among: this.fromCommands, records, close: () => pipe.close().status });
  }

  private recordsOf(name: ByteString, reader: Pick<Reader, 'read'>, rules: TextRules): RecordReader {
    const { host, budget } = this.parts;
    const source = new BlockReader({ name: toText(name), read: () => reader.read() }, rules, host, budget);
    const records = new RecordReader(source, rules, budget);
    records.beginRecords();
    return records;
  }

  private checkCommand(command: ByteString): void {
    if (command === '') throw new Failure('RUNTIME', 'the command is empty');
  }

  /** Commands speak UTF-8, whatever the files do. */
  private get commandRules(): TextRules {
    return { ...this.parts.rules, inputEncoding: undefined, warnsOfUtf16: false, warnsOfStrays: false };
  }

  /** A command writes to standard output by itself only if its text needs no change to go there. */
  private commandSetup(): CommandSetup {
    const { outputs, rules, cursor, budget, environment } = this.parts;
    budget.spend(COMMAND_STEPS);
    budget.endSlice();
    const isPlain = !outputs.stdout.codec && !rules.forcedEnding && cursor.ending === rules.separator;
    return { environment: environment(), keepsOutput: !isPlain || outputs.current !== outputs.stdout };
  }

  private conclude({ status, output }: CommandOutcome): number {
    if (!output) return status;
    const { host, outputs } = this.parts;
    const file = new SideFile(
      'a command',
      output,
      { ...this.commandRules, markedCodecs: [] },
      host,
      () => {},
    );
    try {
      const copying = outputs.copy(file);
      while (!copying.next().done);
    } finally {
      file.close();
    }
    return status;
  }
}
