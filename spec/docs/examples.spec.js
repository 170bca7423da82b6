import { join } from 'node:path';
import { expect } from 'chai';
import { bash, describeWithCommands, twoAtATime } from '../acceptance/shell.js';
import { scratchFolder } from '../support/sedge.js';
import { examplesIn, PAGES, ROOT, sectionsOf } from './pages.js';

/** Marks the end of a command's output, and hands its exit status on to the next command. */
const END_OF_EXAMPLE = `end_of_example() { local status=$?; printf '\\0end\\0'; return $status; }`;

const transcript = (examples) => examples.map(({ command, output }) => `$ ${command}\n${output}`).join('');

/** The blocks of one section share a shell and a folder. */
async function check({ blocks }) {
  const examples = blocks.flatMap(examplesIn);
  const commands = examples.map(({ command }) => `${command}\nend_of_example`);
  const { stdout } = await bash(['exec 2>&1', END_OF_EXAMPLE, ...commands].join('\n'), scratchFolder());
  const outputs = Buffer.from(stdout, 'latin1').toString().split('\0end\0');
  // A page cannot show that the last newline is missing.
  const shown = outputs.map((output) => output.replace(/[^\n]$/, '$&\n'));
  const got = examples.map(({ command }, index) => ({ command, output: shown[index] ?? '(not run)\n' }));
  expect(transcript(got)).to.equal(transcript(examples));
}

describeWithCommands([], 'the examples', () => {
  for (const page of PAGES) {
    const sections = sectionsOf(join(ROOT, page))
      .filter(({ blocks }) => blocks.length > 0)
      .map(({ heading, blocks }) => ({ title: heading, blocks }));
    const withParallel = sections.filter(({ blocks }) => blocks.flat().join().includes(' parallel '));
    describe(`in ${page}`, () =>
      twoAtATime(
        sections.filter((section) => !withParallel.includes(section)),
        check,
      ));
    if (withParallel.length > 0)
      describeWithCommands(['parallel'], `with GNU parallel in ${page}`, () =>
        twoAtATime(withParallel, check),
      );
  }
});
