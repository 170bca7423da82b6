import { join } from 'node:path';
import { expect } from 'chai';
import { compile, sedge } from '../../src/api/index.js';
import { filesIn, folderWith } from '../cli/workspace.js';
import { rejection } from './support.js';

describe('slips in the library', () => {
  function warningsOf(use) {
    const warnings = [];
    use({ onWarning: (message) => warnings.push(message) });
    return warnings;
  }

  it('are warned of once, and still run in memory', () => {
    const warnings = warningsOf((options) => {
      const program = compile('if (x)\nlet ORS = ","', options);
      expect([program.run('a\n'), program.run('b\n')]).to.eql(['f (x)\na\n', 'f (x)\nb\n']);
    });
    expect(warnings).to.have.length(2);
    expect(warnings[0]).to.match(/^script:1:1: .*awk/);
    expect(warnings[1]).to.match(/^script:2:5: ORS/);
  });

  it('are never seen in the values of a template', () => {
    expect(
      warningsOf((options) => sedge.with({ ...options, extended: true })`/${'.*?'}/ i${'f (x)'}`),
    ).to.eql([]);
  });

  it('are refused by editFiles', async () => {
    const folder = folderWith({ f: 'a\n' });
    for (const program of [compile('s/a/b/', { quiet: true }), compile('count[$1]++')]) {
      await rejection('SCRIPT', program.editFiles(join(folder, 'f')));
    }
    expect(filesIn(folder)).to.eql({ f: 'a\n' });
  });
});
