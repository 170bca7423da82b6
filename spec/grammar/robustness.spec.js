import { expect } from 'chai';
import fc from 'fast-check';
import { MAX_BLOCK_DEPTH, MAX_EXPRESSION_DEPTH, MAX_OPERATORS } from '../../grammar/limits.js';
import { ADDED_SCRIPTS, mutants, sample, scribbles, SED_SCRIPTS } from './mutants.js';
import { attempt, parse } from './support.js';

const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);

describe('any script', () => {
  it('gives a tree, or a syntax error in our words with a span inside the script', function () {
    this.timeout(0);
    for (const pieces of sample(fc.oneof(mutants(ADDED_SCRIPTS), mutants(SED_SCRIPTS), scribbles), 5000)) {
      const { error } = attempt(pieces);
      if (!error) continue;
      const { message, span, hint = '' } = error;
      const label = JSON.stringify(pieces);
      expect(`${message} ${hint}`, label).not.to.match(/Expecting|token|undefined|NaN|``|[\0-\x1f]/);
      expect(span.start, label).to.be.within(0, span.end);
      expect(span.end, label).to.be.at.most(pieces.join('\n').length);
    }
  });
});

describe('limits', () => {
  it('leave room for the deepest expression in the deepest block', () => {
    const expression = nested('f(', '1', ')', MAX_EXPRESSION_DEPTH - 1);
    expect(attempt(nested('{', `print ${expression}`, '}', MAX_BLOCK_DEPTH))).to.have.property('tree');
    expect(attempt(`print 1${'+1'.repeat(MAX_OPERATORS)}`)).to.have.property('tree');
  });

  it('refuse deeper blocks', () => {
    for (const open of ['{', 'for k in a {']) {
      expect(attempt(open.repeat(20000)).error.message).to.include(`more than ${MAX_BLOCK_DEPTH} deep`);
    }
  });

  it('refuse deeper expressions', () => {
    for (const step of ['(', 'a[', 'f(', '- ', '!', '$', '$++', '2^', 'a=', '1?', '1?1:', '1&&a=']) {
      const { message } = attempt(`print ${step.repeat(20000)}1`).error;
      expect(message, step).to.include(`more than ${MAX_EXPRESSION_DEPTH} deep`);
    }
  });

  it('refuse longer chains', () => {
    for (const step of ['+1', '*1', '&&1', '||1', '~1', ' in a']) {
      const { message } = attempt(`print 1${step.repeat(20000)}`).error;
      expect(message, step).to.include(`more than ${MAX_OPERATORS} operators`);
    }
  });
});

describe('large scripts', () => {
  it('may have many commands and many pieces', () => {
    const pieces = Array.from({ length: 10000 }, (_, index) => `(NR > ${index}) @s/a\\/${index}/\${x}/`);
    expect(parse(pieces).commands).to.have.length(10000);
    expect(parse(pieces.join(';')).commands).to.have.length(10000);
  });

  it('may have long arguments and long flat lists', () => {
    const long = 'a\\/\\n'.repeat(200000);
    const scripts = [
      `a ${long}`,
      `s/${long}/${long}/`,
      `y/${long}/${long}/`,
      `w ${long}`,
      `print "${long}" ~ /${long}/`,
    ];
    for (const script of [...scripts, `print ${'a, '.repeat(20000)}${'b '.repeat(20000)}`]) {
      expect(parse(script).commands).to.have.length(1);
    }
  });
});
