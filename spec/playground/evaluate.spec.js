import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { evaluate } from '../../src/playground/evaluate.js';
import { RECIPES } from '../../src/playground/recipes.js';
import { EMPTY_STATE, fromFragment, toFragment } from '../../src/playground/state.js';
import { scratchFolder, sedge } from '../support/sedge.js';

const LONG_FLAGS = {
  c: '--csv',
  h: '--header',
  p: '--paragraphs',
  f: '--whole',
  w: '--word',
  k: '--keep-case',
};

function commandOutput({ script, flags, separator, vars, old, fresh, view, files }) {
  const cwd = scratchFolder();
  for (const { name, content } of files) writeFileSync(join(cwd, name), content);
  const args = [
    ...[...flags].map((flag) => LONG_FLAGS[flag] ?? `-${flag}`),
    ...(old ? ['--replace', old, fresh] : []),
    ...(separator ? ['-F', separator] : []),
    ...(vars ? vars.split('\n').flatMap((line) => ['-v', line]) : []),
    ...(view === 'diff' ? ['--diff'] : []),
  ];
  return sedge([...args, '-e', script, ...files.map(({ name }) => name)], { cwd }).stdout;
}

describe('the playground’s engine', () => {
  const files = [...'ab'].map((name) => ({ name, content: '1\n2\n' }));
  const acrossFiles = { ...EMPTY_STATE, title: 'a diff across files', view: 'diff', files };

  for (const state of [
    ...RECIPES,
    { ...acrossFiles, script: '1d; $ of stream a end' },
    { ...acrossFiles, title: 'an awk program', flags: 'A', script: '{ print NR }' },
  ]) {
    it(`gives what the command gives: ${state.title}`, () => {
      expect(evaluate(state).output).to.equal(commandOutput(state)).and.not.equal('');
    });
  }

  it('stops endless output, in both views', () => {
    for (const view of ['output', 'diff'])
      expect(
        evaluate({ ...acrossFiles, view, script: ':a;printf "%9999s", 1;ba' }).problem.reason,
      ).to.include('limit');
  });

  it('cuts a long output, and says so', () => {
    const { output, isCut } = evaluate({ ...EMPTY_STATE, script: 'BEGIN printf "%999999s", 1' });
    expect([output.length, isCut]).to.deep.equal([100000, true]);
  });

  it('explains a line that sets no variable', () => {
    expect(evaluate({ ...EMPTY_STATE, vars: 'a b' }).problem).to.include({ hint: 'write name=value' });
  });
});

describe('the playground’s link', () => {
  it('holds any state', () => {
    const text = fc.string({ unit: 'binary' });
    const files = fc.array(fc.record({ name: text, content: text }));
    const states = fc.record({
      script: text,
      flags: text,
      separator: text,
      vars: text,
      old: text,
      fresh: text,
      view: text,
      files,
    });
    const property = fc.property(states, (state) => {
      expect(fromFragment(new URL(toFragment(state), 'http://localhost').hash)).to.deep.equal(state);
    });
    fc.assert(property, { seed: 6 });
  });

  it('is harmless when it is damaged', () => {
    expect(fromFragment('#%%%')).to.equal(undefined);
    expect(fromFragment('#script=p%&name=a')).to.deep.include({
      script: 'p%',
      files: [{ name: 'a', content: '' }],
    });
  });
});
