import type { Text } from '../../compile/program.js';
import type { ByteString } from '../../text/bytes.js';
import type { Machine } from '../machine.js';
import { isValue, linkText } from '../operands.js';
import { copyFile } from '../output/append-queue.js';
import type { Output } from '../output/output.js';
import type { Linkers, Site, Step, Task } from '../step.js';
import { writeFirstLine } from './printing.js';

function linkWriter(machine: Machine, file: Text): () => Output {
  const name = linkText(machine, file);
  if (file.some(isValue)) return () => machine.outputs.writer(name(), false);
  let output: Output | undefined;
  return () => (output ??= machine.outputs.writer(name(), true));
}

/** `add` puts something in the append queue. */
function appending({ machine, next }: Site, atOnce: boolean, add: () => void): Step {
  return () => {
    add();
    return atOnce ? machine.suspend(machine.appends.write(), next) : next;
  };
}

function* readNow(machine: Machine, name: ByteString): Task {
  const file = machine.files.openIfPossible(name);
  if (file) yield* copyFile(machine, file);
}

function* printFile(machine: Machine, name: ByteString): Task {
  if (yield* copyFile(machine, machine.files.open(name))) machine.out.oweEnding();
}

function execute(machine: Machine, command: ByteString): ByteString {
  machine.flush();
  // A command takes long enough for the driver to be due a turn.
  machine.fuel = Math.min(machine.fuel, 0);
  return machine.host.execute(command);
}

/** The commands that read files, write files, or run programs. */
export const FILES: Linkers<'r' | 'R' | 'readNow' | 'printfile' | 'w' | 'W' | 'output' | 'e' | 'evaluate'> = {
  r(site, { file }) {
    const name = linkText(site.machine, file);
    return appending(site, site.inEdge, () => site.machine.appends.add('file', name()));
  },

  R(site, { file }) {
    const { machine } = site;
    const name = linkText(machine, file);
    return appending(site, site.inEdge, () => {
      const line = machine.files.nextLine(name());
      if (line !== undefined) machine.appends.add('line', line);
    });
  },

  readNow({ machine, next }, { file }) {
    const name = linkText(machine, file);
    return () => machine.suspend(readNow(machine, name()), next);
  },

  printfile({ machine, next }, { term }) {
    const name = machine.evaluator.text(term);
    return () => machine.suspend(printFile(machine, name()), next);
  },

  w({ machine, next }, { file }) {
    const output = linkWriter(machine, file);
    return () => {
      output().line(machine.pattern, machine.patternTerminated);
      return next;
    };
  },

  W({ machine, next }, { file }) {
    const output = linkWriter(machine, file);
    return () => {
      writeFirstLine(machine, output());
      return next;
    };
  },

  output({ machine, next }, { term, constant }) {
    const name = machine.evaluator.text(term);
    return () => {
      const output = machine.outputs.redirection(name(), constant);
      if (output !== machine.out && machine.out !== machine.outputs.stdout) machine.out.flush();
      machine.out = output;
      return next;
    };
  },

  e({ machine, next }, instruction) {
    const command = linkText(machine, instruction.command, (value) => machine.host.quoteWord(value));
    return () => {
      machine.out.foreign(execute(machine, command()));
      return next;
    };
  },

  evaluate:
    ({ machine, next }, { isFlag }) =>
    () => {
      const result = execute(machine, machine.pattern);
      machine.pattern = result.endsWith(machine.rules.separator) ? result.slice(0, -1) : result;
      if (!isFlag) machine.patternTerminated = true;
      return next;
    },
};
