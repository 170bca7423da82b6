import { expect } from 'chai';
import { sedge } from '../support/sedge.js';
import { sedgeAmong } from './workspace.js';

describe('--replace, --stats and --create', () => {
  for (const [args, message] of [
    [['--replace', 'a'], 'needs two arguments'],
    [['--replace', '', 'b'], 'is empty'],
    [['--word', 'p'], 'applies to --replace'],
    [['--create', 'p', 'f'], 'applies to in-place'],
    [['--confirm', '--diff', 'p', 'f'], 'cannot be used with --diff'],
    [['--awk', '--replace', 'a', 'b'], 'cannot be used with --awk'],
  ]) {
    it(`refuses ${args.join(' ')}`, () => {
      const { status, stderr } = sedge(args);
      expect(stderr).to.include(message);
      expect(status).to.equal(args[0] === '--awk' ? 2 : 1);
    });
  }

  it('takes texts that look like options, and keeps stray bytes', () => {
    expect(sedge(['--replace', '--old', '-n'], { input: '\xff--old\0' }).stdout).to.equal('\xff-n\0');
  });

  it('counts the files that would change', () => {
    const { stderr } = sedgeAmong({ f: 'a a\n', g: '' }, [
      '--check',
      '--stats',
      '--replace',
      'a',
      'b',
      'f',
      'g',
    ]);
    expect(stderr).to.equal('sedge: 2 files read, 1 would change, 2 replacements\n');
  });

  it('makes a file under --overwrite, and none for a glob', () => {
    const { files, status } = sedgeAmong({}, ['--overwrite', '--create', 'ENDFILE print 1', 'a/b', '*.x']);
    expect({ files, status }).to.deep.equal({ files: { 'a/b': '1\n' }, status: 2 });
  });

  it('is explained', () => {
    const { stdout } = sedge(
      '--explain -i --create --confirm --stats -e p --keep-case --replace a_b c_d -e d f'.split(' '),
    );
    expect(stdout).to.match(
      /^p\n[^]*^--replace\n[^]*"aB" with "cD"[^]*^d\n[^]*^Missing:.*\nAsked:.*\nCounted:/m,
    );
  });
});
