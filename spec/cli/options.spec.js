import { expect } from 'chai';
import fc from 'fast-check';
import { FLAGS, longNames } from '../../src/cli/flags.js';
import { readWords } from '../../src/cli/getopt.js';
import { jobOf } from '../../src/cli/job.js';
import { Options } from '../../src/cli/options.js';
import { settingsOf } from '../../src/cli/settings.js';
import { Failure } from '../../src/failure.js';

const read = (line) => readWords(line.split(' '), true).map(({ name, value }) => `${name}:${value}`);

function optionsOf(line, environment = {}) {
  const options = Options.parse(line.split(' '), environment);
  options.check();
  return options;
}

function refusal(line) {
  try {
    settingsOf(optionsOf(line));
  } catch (error) {
    return `${error.message}; ${error.details.hint}`;
  }
  return 'accepted';
}

describe('reading the arguments', () => {
  it('takes the rest of a cluster, or the next argument, as a value', () => {
    expect(read('-nF, -vx=1 -o -n')).to.deep.equal(['quiet:', 'field-separator:,', 'var:x=1', 'output:-n']);
  });

  it('takes the suffix of -i only when it is attached', () => {
    expect(read('-i x -ix --in-place x')).to.deep.equal([
      'in-place:',
      'operand:x',
      'in-place:x',
      'in-place:',
      'operand:x',
    ]);
  });

  it('keeps the meaning of every abbreviation that is unique among GNU sed’s options', () => {
    const gnu = FLAGS.filter((flag) => flag.gnu);
    for (const flag of gnu) {
      for (const long of longNames(flag)) {
        const prefixes = [...long].map((_, at) => long.slice(0, at + 1));
        const isUnique = (prefix) =>
          gnu.every((other) => other === flag || !longNames(other).some((name) => name.startsWith(prefix)));
        for (const prefix of prefixes.filter(isUnique))
          expect(readWords([`--${prefix}`, 'x'], true)[0].name).to.equal(flag.name);
      }
    }
  });

  it('abbreviates our own options too, and prefers a whole name', () => {
    expect(read('--rev --inc=x --output y')).to.deep.equal(['reverse:', 'include:x', 'output:y']);
  });

  it('reads nothing after --help', () => {
    expect(read('-n --help --nonsense')).to.deep.equal(['quiet:', 'help:']);
  });

  it('keeps walks, lists and files in order', () => {
    expect(jobOf(optionsOf('-R d p a --files-from l b')).operands).to.deep.equal([
      { kind: 'tree', path: 'd' },
      { kind: 'path', path: 'a' },
      { kind: 'list', path: 'l' },
      { kind: 'path', path: 'b' },
    ]);
  });

  it('takes the value of -v as it is, the last one winning', () => {
    const { vars } = settingsOf(optionsOf('-v a=1 -v a=\\n=b -v __proto__= p'));
    expect([...vars]).to.deep.equal([
      ['a', '\\n=b'],
      ['__proto__', ''],
    ]);
  });

  it('lets a preview win over editing', () => {
    expect(jobOf(optionsOf('--diff -i --overwrite p f')).inPlace.mode).to.equal('diff');
    expect(jobOf(optionsOf('--overwrite --check p f')).inPlace.mode).to.equal('check');
  });

  it('reads an unset locale as UTF-8', () => {
    expect(settingsOf(optionsOf('p')).utf8).to.equal(true);
  });

  for (const [line, message] of [
    ['--inplace p', 'did you mean --in-place?'],
    ['--revrese p', 'did you mean --reverse?'],
    ['--dry-run p', 'did you mean --diff?'],
    ['-diff p', 'did you mean --diff?'],
    ['-V', 'did you mean --version?'],
    ['p -x.txt', 'put -- before a file'],
    ['--out=x p', 'it could be --output, --output-dir, --output-encoding'],
    ['p -o', '-o needs an argument'],
    ['--sort=name p', '--sort takes no argument'],
    ['--eol cr p', "--eol takes lf or crlf, not 'cr'"],
    ['-v 1x=2 p', '-v needs NAME=VALUE'],
    ['-v x p', '-v needs NAME=VALUE'],
    ['-i -o x p f', '--output cannot be used with --in-place'],
    ['--check -o x p f', '--output cannot be used with --check'],
    ['-o x -o y p', 'more than once'],
    ['--output= p', 'is empty'],
    ['--require-change p f', 'add -i'],
  ]) {
    it(`refuses ${line}`, () => expect(refusal(line)).to.include(message));
  }

  it('gives a job or a usage error for any mutation of valid arguments', () => {
    const valid = FLAGS.flatMap((flag) => [`--${flag.name}`, `--${flag.name}=a=b`, `-${flag.letters ?? ''}`]);
    const piece = fc.constantFrom(...valid, '', '--', 'p', '.bak', '\0', '😀', '--constructor');
    const mutated = fc
      .tuple(piece, fc.nat(12), piece)
      .map(([head, cut, tail]) => head.slice(0, cut) + tail.slice(1));
    const property = fc.property(fc.array(fc.oneof(piece, mutated), { maxLength: 5 }), (args) => {
      try {
        const options = Options.parse(args, {});
        options.check();
        settingsOf(options);
        return Array.isArray(jobOf(options).operands);
      } catch (error) {
        return error instanceof Failure && error.code === 'USAGE';
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
