import { Failure } from '../../failure.js';
import type { Input, Inputs, Operands } from '../ports.js';

/** For inputs that are in memory, which are then the only files that ARGV can name. Each can be read once. */
export function listedOperands(given: Inputs): Operands {
  const inputs: Input[] = [];
  for (let input; (input = given.next());) inputs.push(input);
  const names = inputs.map(({ name }) => name);
  const unread = [...inputs];
  return {
    names: names.length === 1 && names[0] === '-' ? [] : names,
    isFile: (name) => names.includes(name),
    *open(name) {
      const index = unread.findIndex((input) => input.name === name);
      if (index >= 0) yield* unread.splice(index, 1);
      else if (name !== '-')
        yield new Failure('INPUT', `can't read ${name}: no such file or directory`, { file: name });
    },
    standardInput: () => inputs.find(({ name }) => name === '-'),
    report(failure) {
      throw failure;
    },
  };
}
