import { readFileSync } from 'node:fs';
import { attempt, DescriptorSink, openHost, statOf } from '../api/command-line.js';
import { type ByteString, toBytes, toText } from '../text/bytes.js';

export const STDOUT = 1;
export const STDERR = 2;

const stdout = new DescriptorSink(STDOUT, 'standard output');
const stderr = new DescriptorSink(STDERR, 'standard error');

export const exists = (name: string): boolean => statOf(name) !== undefined;

/** Tells whether anybody is still reading. */
export function printBytes(bytes: ByteString): boolean {
  try {
    stdout.write(bytes);
  } catch (error) {
    if (!stdout.isBroken) throw error;
  }
  return !stdout.isBroken;
}

export const print = (text: string): boolean => printBytes(toBytes(text));

export function printError(text: string): void {
  attempt(() => stderr.write(toBytes(text)));
}

export function readScriptFile(name: string): ByteString {
  const { host, abandon } = openHost({ allow: { read: true }, stdout, warn: printError });
  try {
    const reader = host.openReader(name === '-' ? '/dev/stdin' : name);
    let script = '';
    for (let bytes = reader.read(); bytes !== undefined; bytes = reader.read()) script += bytes;
    return script;
  } finally {
    abandon();
  }
}

/** Node replaces bytes that are not UTF-8. Linux still has the arguments as they were given. */
export function commandArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.some((arg) => arg.includes('\ufffd')) || !exists('/proc/self/cmdline')) return args;
  const raw = readFileSync('/proc/self/cmdline', 'latin1')
    .split('\0')
    .slice(-args.length - 1, -1);
  const agrees = args.every((arg, at) => arg === Buffer.from(raw[at] ?? '', 'latin1').toString());
  return agrees ? raw.map((bytes) => toText(bytes)) : args;
}
