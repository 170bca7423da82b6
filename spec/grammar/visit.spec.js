import { expect } from 'chai';
import { allCommands, visit } from '../../grammar/index.js';
import { parse, textAt } from './support.js';

describe('the visitor', () => {
  it('reaches every expression, in script order', () => {
    const script = [
      '(v1),(v2) print v3[v4], $v5, -v6 + v7 v8, v9 ? v10 : length(v11), (v12 in v13)',
      '@/${v14}/ @s/${v15}/${v16}/w ${v17}',
      ...['@a ${v18}', '@r ${v19}', '@e echo ${v20}', 'let v21 = v22++', 'output v23', 'delete v24'],
      'for v25 in v26 { for v27 in v28..v29 { 1 { printf v30 } } }',
    ];
    const names = [];
    visit(parse(script).commands, {
      expression: ({ kind, name }) => (kind === 'variable' && names.push(name)) || 0,
    });
    expect(names).to.eql(Array.from({ length: 30 }, (_, index) => `v${index + 1}`));
  });

  it("reaches the expressions and the statements in awk's nodes", () => {
    const program = `function f(v1) { return v2 } v3, v4 { if (v5) print v6 > v7; else do v8; while (v9)
      for (v10; v11; v12) for (v13 in v14[v15][v16]) while (v17 in v18[v19]) delete v20
      switch (v21 | getline v22) { case 1: exit getline v23 < v24 } }`;
    const [names, statements] = [[], []];
    visit(parse(program, { dialect: 'awk' }).commands, {
      expression: ({ kind, name }) => (kind === 'variable' && names.push(name)) || 0,
      statement: ({ kind }, depth) => kind === 'expression' || statements.push(kind + depth),
    });
    expect(names).to.eql(Array.from({ length: 24 }, (_, index) => `v${index + 1}`));
    expect(statements.join(' ')).to.equal('return0 if0 print1 do1 for0 forIn1 while2 delete3 switch0 exit1');
  });

  it('tells the regex of a command from one in an expression', () => {
    const script = '/a/,/b/ s/c/d/; ($0 ~ /e/) p';
    const regexes = [];
    visit(parse(script).commands, { regex: ({ parts }) => regexes.push(textAt(script, parts[0].span)) });
    expect(regexes).to.eql(['a', 'b', 'c']);
  });

  it('gives the depth, and skips the children of a node on request', () => {
    const { commands } = parse('1 { p; 2 { d } }; for k in a { x }');
    const seen = [];
    visit(commands, { command: ({ kind }, depth) => seen.push(kind + depth) && kind !== 'forKeys' });
    expect(seen).to.eql(['block0', 'p1', 'block1', 'd2', 'forKeys0']);
    expect(allCommands(commands).map(({ kind }) => kind)).to.eql([
      'block',
      'p',
      'block',
      'd',
      'forKeys',
      'x',
    ]);
  });
});
