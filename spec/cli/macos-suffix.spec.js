import { expect } from 'chai';
import { sedgeAmong } from './workspace.js';

const FILES = { f: 'a\n', '.env': 'a\n' };

describe('-i as macOS spells it', () => {
  for (const [title, args, changes, status = 0] of [
    ['an empty suffix', ['-i', '', 's/a/b/', 'f'], { f: 'b\n' }],
    ['an empty suffix before -e', ['-i', '', '-e', 's/a/b/', 'f'], { f: 'b\n' }],
    ['an empty suffix after the script', ['s/a/b/', '-Ei', '', 'f'], { f: 'b\n' }],
    ['an empty suffix and a walk', ['-i', '', 's/a/b/', '-R', '.'], { f: 'b\n' }],
    ['a suffix', ['-i', '.bak', 's/a/b/', 'f'], { f: 'b\n', 'f.bak': 'a\n' }],
    ['a suffix before -e', ['-i', '~', '-e', 's/a/b/', 'f'], { f: 'b\n', 'f~': 'a\n' }],
    ['a file that exists is no suffix', ['-e', 's/a/b/', '-i', '.env', 'f'], { f: 'b\n', '.env': 'b\n' }],
    ['a missing file is no suffix', ['-e', 's/a/b/', '-i', 'missing', 'f'], { f: 'b\n' }, 2],
    ['the only file is no suffix', ['-e', 's/a/b/', '-i', '.missing'], {}, 2],
    ['the empty script stays one', ['-i', '', 'f', '.env'], {}],
    ['a glob is no script', ['--eol', 'crlf', '-i', '', 'a*.txt', 'f'], { f: 'a\r\n' }, 2],
  ]) {
    it(title, () => {
      expect(sedgeAmong(FILES, args)).to.deep.include({ files: { ...FILES, ...changes }, status });
    });
  }
});
