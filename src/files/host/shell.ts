import { Failure } from '../../failure.js';
import { findStray, fromArray, toText, type ByteString } from '../../text/bytes.js';
import { setBlocking } from '../blocking.js';
import { cannot, IS_WINDOWS } from '../system.js';

const NAMES_STDIN = /\/dev\/stdin|\/fd\/0\b/;
const NAMES_STDOUT = /\/dev\/stdout|\/fd\/1\b/;

/** Node passes arguments as UTF-8, so a command that is not has to be put together by the shell itself. */
function asArgument(command: ByteString): string {
  if (findStray(command, 0) < 0) return toText(command);
  const format = command.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `eval "$(printf '${format}')"`;
}

/** `piped` is the end of the command that we hold. */
export function shellScript(command: ByteString, piped?: 'stdin' | 'stdout'): string {
  // An argument ends at a NUL. Cutting the command there could change what it does.
  if (command.includes('\0')) throw new Failure('RUNTIME', "can't run a command that holds a NUL byte");
  if (IS_WINDOWS) return toText(command);
  // Node's pipe to a child is a socket, which cannot be opened by name.
  if (piped === 'stdin' && NAMES_STDIN.test(command)) return asArgument(`cat | (${command}\n)`);
  return asArgument(piped === 'stdout' && NAMES_STDOUT.test(command) ? `(${command}\n) | cat` : command);
}

/** Returns the command's standard output. As in GNU sed, its exit status does not matter. */
export function runCommand(command: ByteString): ByteString {
  if (command === '') return '';
  const { error, signal, stdout } = process
    .getBuiltinModule('node:child_process')
    .spawnSync(shellScript(command, 'stdout'), {
      shell: true,
      stdio: ['inherit', 'pipe', 'inherit'],
      maxBuffer: Infinity,
      windowsHide: true,
    });
  setBlocking(false);
  if (error) throw cannot('run a command', error);
  // Ctrl-C reaches the command first, and what it has written so far must not end up in a file.
  if (signal === 'SIGINT') throw new Failure('RUNTIME', 'a command was interrupted');
  return fromArray(stdout);
}

/** Quotes for the program's own parser, and then hides from cmd.exe all that it would act on. */
function quoteForCmd(value: ByteString): ByteString {
  if (/[\r\n]/.test(value)) throw new Failure('RUNTIME', "can't pass a line break to cmd.exe");
  const quote = (piece: string): string =>
    `"${piece.replace(/(\\*)("|$)/g, (_, slashes, mark) => slashes + slashes + (mark && '\\"'))}"`;
  // A caret does not keep `%name:a=b%` from being expanded, but no name starts with a quote.
  const quoted = value.split('%').map(quote).join('%');
  return quoted.replace(/[()%!^"<>&|]/g, '^$&');
}

export function quoteWord(value: ByteString): ByteString {
  return IS_WINDOWS ? quoteForCmd(value) : `'${value.replaceAll("'", "'\\''")}'`;
}
