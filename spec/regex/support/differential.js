import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toText } from '../../../src/text/bytes.js';
import { edit } from '../../support/engine.js';
import { gnuSed } from '../../support/oracles.js';
import { Generator } from './generate.js';
import { compile, newMeter, showing, substitute } from './matching.js';

const REGEXES_PER_BATCH = 100;
const SUBJECTS_PER_BATCH = 20;

/** Runs GNU sed on a script of bytes. */
export function runSed(script, input, { dialect, utf8, posix = 'extended' }) {
  const folder = mkdtempSync(join(tmpdir(), 'sedge-regex-'));
  try {
    writeFileSync(join(folder, 'script'), script, 'latin1');
    const flags = [dialect === 'extended' && '-E', posix === 'strict' && '--posix'].filter(Boolean);
    const env = { PATH: process.env.PATH, LC_ALL: utf8 ? 'C.UTF-8' : 'C' };
    if (posix === 'correct') env.POSIXLY_CORRECT = '1';
    return spawnSync(gnuSed, [...flags, '-n', '-f', join(folder, 'script')], {
      input: Buffer.from(input, 'latin1'),
      encoding: 'latin1',
      env,
      timeout: 2000,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Runs one batch of generated regexes on generated subjects through one GNU sed, and through V8, the automata
 * and the JIT. Returns the cases that differ, or undefined if GNU sed crashed, hung or garbled its output.
 */
export function compareBatch(seed, { tame = true } = {}) {
  const random = new Generator(seed);
  const mode = { dialect: random.pick(['basic', 'extended']), utf8: random.chance(50) };
  const subjects = random.several(SUBJECTS_PER_BATCH, SUBJECTS_PER_BATCH, () =>
    random.subject({ newlines: true }),
  );
  const cases = [];
  while (cases.length < REGEXES_PER_BATCH) {
    const regex = random.regex(mode.dialect, { tame });
    const options = { ...mode, ignoreCase: random.chance(15), multiline: random.chance(20) };
    try {
      const matcher = compile(regex, options);
      // After an empty match GNU sed steps on by a byte, into the middle of a character.
      const global =
        !mode.utf8 || subjects.every((subject) => !/<[|>]/.test(substitute(matcher, subject, showing(0))));
      cases.push({ regex, options, matcher, global, replacement: showing(matcher.groupCount) });
    } catch (error) {
      if (error.code !== 'REGEX') throw error;
    }
  }

  const commands = cases.map(({ regex, options, global, replacement }) => {
    const text = replacement.map((part) => (typeof part === 'number' ? `\\${part}` : part)).join('');
    const flags = (global ? 'g' : '') + (options.ignoreCase ? 'I' : '') + (options.multiline ? 'M' : '');
    return `g;s/${regex}/${text}/${flags};y/\\n/~/;p`;
  });
  const input = subjects.map((subject) => `${subject.replaceAll('\n', '~')}\n`).join('');
  const script = `y/~/\\n/;h\n${commands.join('\n')}`;
  const { status, stdout, stderr } = runSed(script, input, mode);
  if (status === 1 && stderr.includes(' line ')) throw new Error(`GNU sed rejects batch ${seed}: ${stderr}`);
  if (status !== 0) return undefined;

  const answersIn = (output) => output.split('\n').map((line) => line.replaceAll('~', '\n'));
  const answers = answersIn(stdout);
  if (answers.length !== CASES_PER_BATCH + 1) return undefined;
  const settings = { quiet: true, extended: mode.dialect === 'extended', utf8: mode.utf8, tier: 'jit' };
  const compiledAnswers = answersIn(edit(toText(script), input, settings));
  return subjects.flatMap((subject, row) =>
    cases.flatMap(({ regex, options, matcher, global, replacement }, column) => {
      const expected = answers[row * cases.length + column];
      const [actual, metered] = [undefined, newMeter()].map((meter) =>
        substitute(matcher, subject, replacement, { global, utf8: mode.utf8, meter }),
      );
      const compiled = compiledAnswers[row * cases.length + column];
      return actual === expected && metered === expected && compiled === expected
        ? []
        : [{ regex, options, subject, expected, actual, metered, compiled }];
    }),
  );
}

export const CASES_PER_BATCH = REGEXES_PER_BATCH * SUBJECTS_PER_BATCH;
