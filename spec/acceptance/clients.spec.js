import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { describeWith, gnuSed } from '../support/oracles.js';
import { run, scratchFolder, sedge } from '../support/sedge.js';
import { bash, commandFolder, describeWithCommands, located, quoted, SEDGE } from './shell.js';

const DC = '/usr/share/doc/sed/examples/dc.sed';

describeWith(gnuSed && existsSync(DC), `GNU sed 4.9 or ${DC}`, 'dc.sed, a calculator written in sed', () => {
  for (const [input, answer] of [
    ['4 5 + 17 * p', '153'],
    ['2 64 ^ p', '18446744073709551616'],
    ['3k 2 v p', '1.414'],
    ['5k _22 7 / p', '-3.14285'],
    ['16o 48879 p', 'BEEF'],
    ['[d1-d1<f*]sf 10 lfx p', '3628800'],
  ]) {
    it(`computes ${input}`, () => {
      const got = sedge(['-nf', DC], { input: `${input}\n` });
      expect(got).to.deep.equal(run(gnuSed, ['-nf', DC], { input: `${input}\n` }));
      expect(got.stdout).to.equal(`${answer}\n`);
    });
  }
});

const PROJECT = {
  'configure.ac': `AC_INIT([pond], [1.2], [a&b@example.org])
AC_CONFIG_AUX_DIR([aux])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
LT_INIT([disable-static])
AC_DEFINE([GREETING], ["a/b & \\\\c"], [Text that is special to sed.])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
`,
  'Makefile.in': 'CC = @CC@\nDEFS = @DEFS@\nSED = @SED@\nsrcdir = @srcdir@\nBUGS = @PACKAGE_BUGREPORT@\n',
};
const WRITTEN = ['Makefile', 'config.h', 'libtool', 'config.status'];
const CONFIGURE_MS = 240_000;

describeWithCommands(['sed', 'autoconf', 'aclocal', 'libtoolize', 'cc'], 'autoconf and libtool', () => {
  /** Configures a build folder with the shell text `sed` as the only sed that configure knows. */
  async function configure(project, sed) {
    const build = scratchFolder();
    const tools = commandFolder({ sed: `echo >> ${quoted(join(build, 'calls'))}; exec ${sed}` });
    const { status, stderr } = await bash(`${quoted(project)}/configure`, build, {
      env: { PATH: tools + delimiter + process.env.PATH, SED: undefined },
      patience: CONFIGURE_MS,
    });
    expect({ status, stderr }).to.deep.equal({ status: 0, stderr: '' });
    const read = (name) => readFileSync(join(build, name), 'utf8');
    const portable = (text) => text.replaceAll(tools, 'TOOLS').replaceAll(build, 'BUILD');
    return {
      calls: read('calls').length,
      files: Object.fromEntries(WRITTEN.map((name) => [name, portable(read(name))])),
    };
  }

  it('write the same files with sedge as their sed', async function () {
    this.timeout(2 * CONFIGURE_MS);
    const project = scratchFolder();
    for (const [name, text] of Object.entries(PROJECT)) writeFileSync(join(project, name), text);
    const made = await bash('libtoolize -qi && aclocal && autoconf && autoheader', project);
    expect(made.status, made.stderr).to.equal(0);

    const [wanted, got] = await Promise.all([
      configure(project, quoted(located(gnuSed))),
      configure(project, SEDGE),
    ]);
    expect(got.files.Makefile).to.include('SED = TOOLS/sed\n');
    expect(got.calls).to.be.above(20);
    expect(got).to.deep.equal(wanted);
  });
});
