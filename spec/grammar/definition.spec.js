import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { PAGE, renderPage } from '../../bin/tasks/diagrams.mjs';
import { AwkLexer } from '../../grammar/awk/lexer.js';
import { AwkParser } from '../../grammar/awk/parser.js';
import { ExpressionLexer } from '../../grammar/expression/lexer.js';
import { StatementParser } from '../../grammar/expression/statement-rules.js';
import { ScriptLexer } from '../../grammar/script/lexer.js';
import { ScriptParser } from '../../grammar/script/parser.js';

describe('the definition of the grammar', () => {
  it("passes Chevrotain's validations, which a normal run skips", () => {
    expect(() => [new ScriptLexer(true), new ScriptParser(true)]).not.to.throw();
    expect(() => new StatementParser(new ExpressionLexer(true).tokens, true)).not.to.throw();
    expect(() => new AwkParser(new AwkLexer(true).tokens, true)).not.to.throw();
  });

  it('is what docs/syntax.html shows', async () => {
    const isCurrent = readFileSync(PAGE, 'utf8') === (await renderPage());
    expect(isCurrent, 'run `npm run diagrams`').to.equal(true);
  });
});
