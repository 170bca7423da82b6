import type * as ast from '../../grammar/ast.js';
import { Failure } from '../failure.js';
import type { Capability, Settings } from './settings.js';

const GNU_VERSION = '4.9';

const CAPABILITIES: Partial<Record<ast.Command['kind'], Capability>> = {
  r: 'read',
  R: 'read',
  printfile: 'read',
  w: 'write',
  W: 'write',
  output: 'write',
  e: 'exec',
};

const VERBS: Record<Capability, string> = {
  read: 'reads a file',
  write: 'writes a file',
  exec: 'runs a command',
  env: 'reads the environment',
};

function capabilitiesOf(command: ast.Command): (Capability | undefined)[] {
  if (command.kind !== 's') return [CAPABILITIES[command.kind]];
  return [command.write && 'write', command.after.includes('e') ? 'exec' : undefined];
}

/** Refuses a command that parses, but cannot run here. */
export function checkCommand(command: ast.Command, settings: Settings, inEdge: boolean): void {
  const { kind, span, address } = command;
  for (const capability of capabilitiesOf(command)) {
    if (capability && settings.denied.has(capability)) {
      throw new Failure('DENIED', `"${kind}" ${VERBS[capability]}, which the sandbox does not allow`, {
        span,
      });
    }
  }
  if (kind === 'e' && command.command) checkShellWords(command.command, span);
  if (kind === 'upsert') checkUpsert(command, inEdge);
  if (inEdge && (kind === 'n' || kind === 'N' || kind === 'D')) {
    throw new Failure('SCRIPT', `"${kind}" cannot be used at an edge, where there is no line to go on from`, {
      span,
    });
  }
  if (settings.inPlace && kind === 'output') {
    throw new Failure('SCRIPT', '"output" cannot be used when editing in place', {
      span,
      hint: 'leave out -i: a file named by output may be one of the inputs',
    });
  }
  if (settings.inPlace && address?.kind === 'edge' && address.edge === 'BETWEEN') {
    throw new Failure(
      'SCRIPT',
      'BETWEEN cannot be used when editing in place, where each file stands alone',
      {
        span: address.span,
        hint: 'to merge the files into one, use -o FILE',
      },
    );
  }
  if (
    kind === 'v' &&
    command.version &&
    command.version.localeCompare(GNU_VERSION, 'en', { numeric: true }) > 0
  ) {
    throw new Failure(
      'SCRIPT',
      `the script asks for sed ${command.version}, and sedge matches ${GNU_VERSION}`,
      { span },
    );
  }
}

function checkUpsert({ address, span }: ast.Command, inEdge: boolean): void {
  const refuse = (message: string, hint: string): never => {
    throw new Failure('SCRIPT', `"upsert" ${message}`, { span, hint });
  };
  if (inEdge) refuse('cannot be used at an edge, where there is no line to replace', 'i writes a text there');
  if (!address) refuse('needs an address, for the lines to replace', 'as in /^port=/ upsert port=80');
  if (address?.kind === 'lines' && 'presence' in address.start)
    refuse(
      `under "${address.start.presence}" would replace every line`,
      '/regex/ upsert text adds the text if no line matches',
    );
}

/** An escape, or a quoted stretch that is closed and has no command inside it. */
const CLOSED = /\\[^]|'[^']*'|"(?:\\[^]|\$(?![({])|[^"\\$`])*"/g;
/** What keeps the shell from reading quotes as quotes from there on. */
const OPEN = /["'`]|<<|\$\(\((?![^]*\)\))|(?:^|[\s;&|(])#[^\n]*$|[\\$]$/;

/** A value in a command is quoted as one word. That protects it only where it is not inside other quoting. */
function checkShellWords(command: ast.Template, span: ast.Span): void {
  let before = '';
  for (const part of command) {
    if (part.kind === 'value' && OPEN.test(before.replace(CLOSED, 'x'))) {
      throw new Failure('SCRIPT', 'a value cannot stand here in a command, where the shell could run it', {
        span,
        hint: 'a value is quoted for you: keep it out of quotes, backquotes, comments and here-documents',
      });
    }
    before += part.kind === 'text' ? part.text : 'x';
  }
}
