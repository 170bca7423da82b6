import { expect } from 'chai';
import { ESLint } from 'eslint';
import { inProject, ROOT } from '../../bin/tasks/project.mjs';

describe('the linter', () => {
  it('finds an import cycle, even one that a type closes', async () => {
    const text = "export type { Visitor } from './index.js';\nexport type { Source } from './source.js';\n";
    const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(text, {
      filePath: inProject('grammar/ast.ts'),
    });
    expect(messages.map(({ ruleId, line }) => [ruleId, line])).to.eql([['sedge/no-import-cycle', 1]]);
  });
});
