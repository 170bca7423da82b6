import { expect } from 'chai';
import { edit, runEngine, seq } from '../support/engine.js';

describe('edges and scopes', () => {
  const EXAMPLES = [
    ['BEGIN i b\nEND a e', [''], 'b\ne\n'],
    ['BEGINFILE F\nENDFILE =', ['a\n', '', 'b\n'], 'f1\na\n1\nf2\n1\nf3\nb\n2\n'],
    ['BETWEEN print FILENAME', ['', 'a', '', 'b\n'], 'a\nf4\nb\n'],
    ['BEGIN s/^/x/\nBEGIN p', ['a\n'], '\na\n'],
    ['H;d\nEND {x;s/\\n/,/g;p}', [seq(1, 2)], ',1,2\n'],
    ['BEGIN {a 1\nc 2\n}', ['a\n'], '1\n2\na\n'],
    ['1Q\nENDFILE i f\nEND i e', ['a\n', 'b\n'], 'f\ne\n'],
    ['BEGIN q\nENDFILE i f\nEND i e', ['a\n'], 'e\n'],
    ['BEGINFILE { (FILENUM == 1) nextfile }\nENDFILE F', ['a\n', 'b\n'], 'f1\nb\nf2\n'],
    ['N;s/\\n/+/\nBEGINFILE s/^/x/', ['a\n', 'b\n'], 'a+b\n'],
    ['2 of file nextfile\n$ a end', [seq(1, 3), seq(4, 4)], '1\n2\n4\nend\n'],
    ['$ of file d', [seq(1, 2), '', seq(3, 4)], '1\n3\n'],
    ['0,/[13]/ of file d', [seq(1, 2), seq(3, 4)], '2\n4\n'],
    ['BEGIN for i in 1..3 { (i == 2) b; print i }', [''], '1\n'],
  ];
  for (const [script, inputs, output] of EXAMPLES) {
    it(JSON.stringify(script), () => {
      for (const chunkSize of [1, 1000]) expect(edit(script, inputs, { chunkSize })).to.equal(output);
    });
  }

  it('goes on after the last line for `N` under POSIXLY_CORRECT only if the script has `v`', () => {
    expect(edit('N', seq(1, 3), { posix: 'correct' })).to.equal(seq(1, 2));
    expect(edit('v;N', seq(1, 3), { posix: 'correct' })).to.equal(seq(1, 3));
  });

  describe('in place', () => {
    const inPlace = (script, inputs) => runEngine(script, inputs, { inPlace: true });

    it("writes a file's edges into it, and the stream's to the output", () => {
      const { files, output } = inPlace('BEGIN i b\nEND of stream print NR', ['a\n', '']);
      expect([files, output]).to.eql([{ f1: 'b\na\n', f2: 'b\n' }, '1\n']);
    });

    it("shows ENDFILE the file's hold space, and the next file an empty one", () => {
      expect(inPlace('H;d\nENDFILE {x;p;x}', ['a\n', 'b\n']).files).to.eql({ f1: '\na\n', f2: '\nb\n' });
    });

    it('leaves a file alone that the script leaves before its first line', () => {
      const { files } = inPlace('BEGIN { (FILENUM == 1) nextfile }; s/$/!/', ['a\n', 'b\n']);
      expect(files).to.eql({ f1: 'a\n', f2: 'b!\n' });
    });
  });
});
