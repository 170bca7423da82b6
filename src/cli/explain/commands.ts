import type { ast } from '../../api/command-line.js';
import { visible } from '../display.js';
import { ordinal, type Phrases, quoted } from './phrases.js';

const PLAIN_COMMANDS: Readonly<Record<ast.BareCommandName | 'nextfile' | 'block' | 'statements', string>> = {
  '=': 'print the line number',
  d: 'delete the pattern space, and start on the next line',
  D: 'delete the first line of the pattern space, and start the script again on what is left',
  F: "print the input file's name",
  g: 'replace the pattern space with the hold space',
  G: 'add a newline and the hold space to the pattern space',
  h: 'copy the pattern space to the hold space',
  H: 'add a newline and the pattern space to the hold space',
  n: 'print the pattern space (unless -n), and replace it with the next line',
  N: 'add a newline and the next line to the pattern space',
  p: 'print the pattern space',
  P: 'print the first line of the pattern space',
  x: 'swap the pattern space and the hold space',
  z: 'empty the pattern space',
  nextfile: 'print the pattern space (unless -n), and skip the rest of this file',
  block: 'run these commands',
  statements: 'run these statements',
};

const CASE_CHANGES = {
  U: '(upper case from here)',
  L: '(lower case from here)',
  u: '(next character in upper case)',
  l: '(next character in lower case)',
  E: '(case unchanged from here)',
};

type TextCommand = 'a' | 'i' | 'c' | 'upsert';
type Addressed = ast.Action & Partial<Pick<ast.Command, 'address' | 'negated'>>;

/** What a command does, leaving aside its address. */
export function describeAction(command: Addressed, phrases: Phrases): string {
  const code = (node: ast.Spanned): string => phrases.code(node);
  switch (command.kind) {
    case 'a':
    case 'i':
    case 'c':
      return describeText(command, phrases);
    case 'upsert':
      return describeUpsert(command, phrases);
    case 'label':
      return `mark this place as ${quoted(command.label)}`;
    case 'b':
    case 't':
    case 'T': {
      const jump = `jump to ${command.label ? quoted(command.label) : 'the end of the script'}`;
      if (command.kind === 'b') return jump;
      return `${jump} if ${command.kind === 't' ? 'an' : 'no'} s command has replaced something since the line was read or last tested`;
    }
    case 'r':
      return `add the content of the file ${phrases.template(command.file)} after the line`;
    case 'R':
      return `add the next line of the file ${phrases.template(command.file)} after the line`;
    case 'w':
      return `write the pattern space to the file ${phrases.template(command.file)}`;
    case 'W':
      return `write the first line of the pattern space to the file ${phrases.template(command.file)}`;
    case 'e':
      if (command.command)
        return `run the shell command ${phrases.template(command.command)}, and print its output`;
      return 'run the pattern space as a shell command, and replace it with the output';
    case 'l':
      return `print the pattern space with hidden characters spelled out${command.width ? `, wrapped at ${command.width} columns` : ''}`;
    case 'q':
    case 'Q': {
      const stop = `stop${command.status ? ` with exit status ${command.status}` : ''}`;
      return command.kind === 'q'
        ? `print the pattern space (unless -n), and ${stop}`
        : `${stop} without printing`;
    }
    case 'v':
      return `require the extensions of GNU sed${command.version ? ` ${visible(command.version)}` : ''}`;
    case 'y':
      return `change each character of ${quoted(command.from)} to its counterpart in ${quoted(command.to)}`;
    case 's':
      return describeSubstitution(command, phrases);
    case 'let':
      return describeAssignment(command.assignment, phrases);
    case 'print':
      return `print ${command.values.map(code).join(', then ') || 'the pattern space'} as a line`;
    case 'printf': {
      const [format, ...values] = command.values.map(code);
      return `print the format ${format ?? '(none is given)'}${values.length > 0 ? `, filled with ${values.join(', ')}` : ''}`;
    }
    case 'printfile':
      return `print the content of the file ${code(command.file)}`;
    case 'output':
      return `send all further output to the file ${code(command.file)}`;
    case 'delete':
      return `${command.target.kind === 'variable' ? 'empty the array' : 'remove the element'} ${code(command.target)}`;
    case 'forKeys':
      return `run these commands with ${command.variable.name} set to each key of ${command.array.name}`;
    case 'forRange':
      return `run these commands with ${command.variable.name} going from ${code(command.from)} to ${code(command.to)}`;
    case 'function': {
      const names = command.parameters.map(({ name }) => name).join(', ');
      return `define the function ${command.name}${names && ` of ${names}`}; a call runs these statements`;
    }
    default:
      return PLAIN_COMMANDS[command.kind];
  }
}

function describeUpsert(command: Addressed & { kind: TextCommand }, phrases: Phrases): string {
  const place =
    command.address?.scope === 'range' ? "after the run's last line that is not blank" : 'at the end';
  return `${describeText({ ...command, kind: 'c' }, phrases)}; if there is none, add that text ${place}`;
}

function describeText(command: Addressed & { kind: TextCommand }, phrases: Phrases): string {
  const text = command.text ? phrases.template(command.text) : 'nothing';
  const { kind, address, negated } = command;
  if (address?.kind === 'edge') return `print ${text}`;
  if (kind !== 'c') return kind === 'a' ? `add ${text} after the line` : `insert ${text} before the line`;
  return `replace ${address?.end && !negated ? 'the whole range' : 'the line'} with ${text}`;
}

function describeSubstitution(command: ast.Substitution, phrases: Phrases): string {
  const { occurrence, global, after, write } = command;
  const nth = `the ${ordinal(occurrence)}`;
  const which = !global ? nth : occurrence > 1 ? `${nth} and every later` : 'every';
  const matches = `${which} match of ${phrases.regex(command.regex)}`;
  const parts = command.replacement.map((part) => {
    if (part.kind === 'group') return part.group === 0 ? 'the match' : `group ${part.group}`;
    return part.kind === 'case' ? CASE_CHANGES[part.change] : phrases.part(part);
  });
  const followUps = [
    ...after.map((flag) => (flag === 'p' ? 'print the result' : 'run the result as a shell command')),
    ...(write ? [`write the result to the file ${phrases.template(write)}`] : []),
  ];
  const action = parts.length > 0 ? `replace ${matches} with ${parts.join(' + ')}` : `remove ${matches}`;
  return followUps.length > 0 ? `${action}; if there was one, ${followUps.join(', then ')}` : action;
}

function describeAssignment(assignment: ast.Assignment, phrases: Phrases): string {
  const target = phrases.code(assignment.target);
  if (assignment.kind === 'increment')
    return assignment.by > 0 ? `add 1 to ${target}` : `subtract 1 from ${target}`;
  const value = phrases.code(assignment.value);
  return {
    '=': `set ${target} to ${value}`,
    '+': `add ${value} to ${target}`,
    '-': `subtract ${value} from ${target}`,
    '*': `multiply ${target} by ${value}`,
    '/': `divide ${target} by ${value}`,
    '%': `set ${target} to its remainder on division by ${value}`,
    '^': `raise ${target} to the power ${value}`,
  }[assignment.operator ?? '='];
}
