import { expect } from 'chai';
import { parseScript } from '../../grammar/index.js';
import { ExpressionCompiler } from '../../src/compile/expressions.js';
import { DEFAULT_SETTINGS } from '../../src/compile/settings.js';
import { constantText } from '../../src/compile/term.js';
import { failureOf } from '../vm/expressions/support.js';

const PREFIX = 'print ';

function compile(expressions, settings = {}) {
  const source = { name: 'test', text: PREFIX + expressions, extended: false, posix: 'extended' };
  const compiler = new ExpressionCompiler({ ...DEFAULT_SETTINGS, ...settings });
  const [term] = compiler.terms(parseScript([source]).commands[0].values);
  return { term, symbols: compiler.finish() };
}

describe('the compiler of expressions', () => {
  describe('refuses', () => {
    const vars = new Map([['name', 'x']]);
    const denied = new Set(['read', 'env']);
    for (const [expressions, code, message, culprit, hint] of [
      ['1 + nmae', 'SCRIPT', 'nmae is read but set nowhere', 'nmae', 'did you mean name?'],
      ['nr', 'SCRIPT', 'nr is read but set nowhere', 'nr', 'did you mean NR?'],
      ['totl, total++', 'SCRIPT', 'totl is read but set nowhere', 'totl', 'did you mean total?'],
      ['hello', 'SCRIPT', 'hello is read but set nowhere', 'hello', '"hello"'],
      ['toupper $0', 'SCRIPT', 'toupper is read but set nowhere', 'toupper', 'toupper(...)'],
      ['(1 in a)', 'SCRIPT', 'a is read but set nowhere', 'a'],
      ['length(a)', 'SCRIPT', 'a is read but set nowhere', 'a'],
      ['lenght($0)', 'SCRIPT', 'unknown function lenght', 'lenght($0)', 'did you mean length?'],
      ['gsub(/a/)', 'SCRIPT', 'gsub takes 2 to 3 arguments, but gets 1', 'gsub(/a/)'],
      ['constructor(1)', 'SCRIPT', 'unknown function constructor', 'constructor(1)'],
      ['substr($0)', 'SCRIPT', 'substr takes 2 to 3 arguments, but gets 1', 'substr($0)', 'start'],
      ['int(1, 2)', 'SCRIPT', 'int takes 1 argument, but gets 2', 'int(1, 2)'],
      ['min(1)', 'SCRIPT', 'min takes at least 2 arguments, but gets 1', 'min(1)'],
      ['a[1]++, a', 'SCRIPT', 'a is an array, but is used as a scalar', 'a', 'a[key]'],
      ['name[1]', 'SCRIPT', 'name is a scalar, but is used as an array', 'name'],
      ['NF[1]', 'SCRIPT', 'NF is a scalar, but is used as an array', 'NF'],
      ['split($0, "a")', 'SCRIPT', 'split needs the name of an array here', '"a"'],
      ['split($0, a, ",", a)', 'SCRIPT', 'split needs two different arrays', 'a'],
      ['NR++', 'SCRIPT', 'NR cannot be set', 'NR'],
      ['(FILENAME = 1)', 'SCRIPT', 'FILENAME cannot be set', 'FILENAME'],
      ['sprintf("%s %s", 1)', 'SCRIPT', 'the format needs 2 values, but gets 1', '"%s %s", 1', '%%'],
      ['$0 ~ /a(/', 'REGEX', '', '/a(/'],
      ['$0 ~ "a("', 'REGEX', '', '"a("'],
      ['split($0, a, "a(")', 'REGEX', '', '"a("'],
      ['eof("f")', 'DENIED', 'eof needs access to files', 'eof("f")'],
      ['abspath("f")', 'DENIED', 'abspath needs access to files', 'abspath("f")'],
      ['length(ENVIRON)', 'DENIED', 'ENVIRON needs access to the environment', 'ENVIRON'],
    ]) {
      it(expressions, () => {
        const failure = failureOf(() => compile(expressions, { vars, denied }));
        const { start, end } = failure.details.span;
        expect([failure.code, (PREFIX + expressions).slice(start, end)]).to.deep.equal([code, culprit]);
        expect(failure.message).to.contain(message);
        if (hint) expect(failure.details.hint).to.contain(hint);
      });
    }

    it('a change to the environment', () => {
      expect(() => compile('ENVIRON["a"]++')).to.throw('ENVIRON cannot be set');
    });

    it('a given value for NR', () => {
      expect(() => compile('1', { vars: new Map([['NR', 1]]) })).to.throw('NR cannot be given a value');
    });

    it('a field separator that is no regex', () => {
      expect(() => compile('$1', { fieldSeparator: 'a(' })).to.throw('in the field separator');
      expect(() => compile('$1', { vars: new Map([['FS', 'a(']]) })).to.throw('in the field separator');
    });
  });

  describe('tells what a script needs', () => {
    for (const [expressions, needs] of [
      ['$1 + $NF / 2, x++, $0 ~ "a", FILENAME, ($1 = 1)', []],
      ['\\1', ['usesGroups']],
      ['FNR', ['usesLineNumbers']],
      ['1 / $1', ['mayFail']],
      ['$($1)', ['mayFail']],
      ['$1 ~ $2', ['mayFail']],
      ['sprintf($1)', ['mayFail']],
      ['sprintf("%*d", $1, 1)', ['mayFail']],
      ['readline("f")', ['mayFail']],
    ]) {
      it(expressions, () => {
        const { symbols } = compile(expressions);
        expect(['usesGroups', 'usesLineNumbers', 'mayFail'].filter((need) => symbols[need])).to.deep.equal(
          needs,
        );
      });
    }
  });

  it('knows the text of literals, and of nothing else', () => {
    const texts = ['"é" 1.50 "/"', '-2', '"a" $1', '"a" FS'].map((text) => constantText(compile(text).term));
    expect(texts).to.deep.equal(['\xc3\xa91.5/', '-2', undefined, undefined]);
  });
});
