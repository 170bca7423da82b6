import { expect } from 'chai';
import iconv from 'iconv-lite';
import { sedge } from '../support/sedge.js';
import { create, inScratchFolder, numbered } from './support.js';

const saved = (text, name, addBOM) => iconv.encode(text, name, { addBOM }).toString('latin1');

describe('the diff of a file in a wide encoding', () => {
  inScratchFolder();
  const TEXT = `${numbered(20000)}😀\r\nfoo \u0a0a\r\n`;
  const diffOf = (content, ...args) => (create({ f: content }), sedge(['--diff', ...args, 'f']));

  for (const name of ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be']) {
    it(`is that of the same text in UTF-8: ${name}`, () => {
      const wanted = diffOf(saved(TEXT, 'utf8'), 's/foo/é/');
      expect(wanted.stdout).to.include('\n-foo');
      expect(diffOf(saved(TEXT, name, true), 's/foo/é/')).to.eql(wanted);
      expect(diffOf(saved(TEXT, name, false), '--encoding', name, 's/foo/é/')).to.eql(wanted);
    });
  }

  it('tells of a conversion', () => {
    const { stdout } = diffOf(saved('a\n', 'utf-16le', true), '--output-encoding', 'utf-8', '');
    expect(stdout).to.equal('f: UTF-16LE with a mark becomes UTF-8\n');
  });

  it('shows the bytes under -b', () => {
    expect(diffOf(saved('a', 'utf-16le', true), '-b', 's/a/b/').stdout).to.include('\n+\xff\xfeb\0\n');
  });
});

describe('an edit of a file that is not UTF-8', () => {
  inScratchFolder();
  const EDITS = [
    [true, 'caf\xe9 a\n', '-i', 's/a$/à/'],
    [true, 'caf\xe9 a\n', '--overwrite', 's/a$/à/'],
    [true, `a\n${numbered(50000)}caf\xe9\n`, '-i', '1s/a/à/'],
    [true, '\xc3\n', '-i', 's/.$/à/'],
    [false, 'caf\xe9 a\n', '-i', 's/à/a/'],
    [false, 'caf\xe9 \xc3\xa0 \xc3\xa0\n', '-i', 's/à/a/'],
    [false, 'caf\xe9 a\n', '--check', 's/a$/à/'],
    [false, 'cafe a\n', '-i', 's/a$/à/'],
  ];
  for (const [isMixed, content, ...args] of EDITS) {
    it(`${args.join(' ')} ${isMixed ? 'says' : 'does not say'} that UTF-8 was written into ${JSON.stringify(content.slice(0, 9))}`, () => {
      create({ f: content });
      expect(sedge([...args, 'f']).stderr.includes('UTF-8 was written into f')).to.equal(isMixed);
    });
  }
});
