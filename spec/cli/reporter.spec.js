import { expect } from 'chai';
import { DiffPainter } from '../../src/cli/terminal.js';
import { formatProgress } from '../../src/cli/progress.js';
import { sedgeAmong } from './workspace.js';

const FILES = { f: 'a\n', g: 'b\n' };

describe('reporting on a run', () => {
  for (const [line, status, stdout = ''] of [
    ['--check s/a/x/ f g', 3, 'f\n'],
    ['--check s/q/x/ f g', 0],
    ['--check s/a/x/ f missing', 2, 'f\n'],
    ['-i --require-change s/q/x/ f g', 3],
    ['-i --require-change s/q/x/ missing', 2],
    ['--diff s/q/x/ f', 0],
    ['-i s/q/x/ missing . f', 4],
    ['-i s/q/x/ . missing f', 4],
    ['-o - p f', 0, 'a\na\n'],
  ]) {
    it(`${line} exits ${status} and changes nothing`, () => {
      expect(sedgeAmong(FILES, line.split(' '))).to.deep.include({ status, stdout, files: FILES });
    });
  }

  it('is content with one change under --require-change', () => {
    expect(sedgeAmong(FILES, ['-i', '--require-change', 's/a/x/', 'f', 'g'])).to.include({
      status: 0,
      stderr: '',
    });
  });

  it('prints a plain diff into a pipe, with the status of --check if asked', () => {
    const { stdout, status } = sedgeAmong(FILES, ['--diff', '--check', 's/a/x/', 'f', 'g']);
    expect(stdout).to.match(/^--- f.*\n\+\+\+ f.*\n@@.*\n-a\n\+x\n$/);
    expect(status).to.equal(3);
  });

  it('tells a removed line that starts with dashes from a heading', () => {
    const painter = new DiffPainter();
    expect(painter.paint('f', '--- f\n@@ -1 +1 @@\n')).to.equal(
      '\x1b[1m--- f\x1b[m\n\x1b[36m@@ -1 +1 @@\x1b[m\n',
    );
    expect(painter.paint('f', '--- x\n y\n')).to.equal('\x1b[31m--- x\x1b[m\n y\n');
    expect(painter.paint('g', '--- g\n')).to.equal('\x1b[1m--- g\x1b[m\n');
  });

  it('shows progress in bytes or in files, within the width', () => {
    const one = { file: 'big.log', filesDone: 0, fileCount: 1, bytesDone: 5e8, size: 1e9 };
    expect(formatProgress(one, 79)).to.equal('[##########----------]  50%  500 MB  big.log');
    expect(formatProgress({ ...one, size: undefined }, 79)).to.equal('500 MB  big.log');
    expect(formatProgress({ ...one, file: 'some/long/name.txt', fileCount: 2 }, 51)).to.equal(
      '[#####---------------]  25%  0/2 files  ...name.txt',
    );
  });
});
