import type { ast } from '../../api/command-line.js';

export interface Nested {
  readonly command: ast.Command;
  /** How many blocks it lies in. */
  readonly depth: number;
}

/** Every command in script order, those inside blocks and loops too. */
export function flatten(commands: readonly ast.Command[], depth = 0): Nested[] {
  return commands.flatMap((command) => [
    { command, depth },
    ...('body' in command ? flatten(command.body, depth + 1) : []),
  ]);
}

export function regexesOf(command: ast.Command): ast.Regex[] {
  const points = command.address?.kind === 'lines' ? [command.address.start, command.address.end] : [];
  return [...points, command].flatMap((node) => (node && 'regex' in node ? [node.regex] : []));
}
