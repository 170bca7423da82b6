// Installs the package as its users do. This needs a registry, so it runs by `npm run test:install`, not `npm test`.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { inProject, ROOT } from '../../bin/tasks/project.mjs';
import { scratchFolder } from '../support/sedge.js';

const shell = (command, cwd, input = '') =>
  execSync(command, { cwd, input, encoding: 'utf8', stdio: 'pipe' });

/** A repository that holds the working tree as it is now, with nothing installed or built. */
function freshClone() {
  const folder = scratchFolder();
  const paths = shell('git ls-files -z --cached --others --exclude-standard', ROOT).split('\0');
  for (const path of paths.filter((path) => path && existsSync(inProject(path)))) {
    cpSync(inProject(path), join(folder, path));
  }
  shell(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test',
    folder,
  );
  return folder;
}

function packedTarball() {
  const folder = scratchFolder();
  shell(`npm pack --pack-destination "${folder}"`, ROOT);
  return join(folder, readdirSync(folder)[0]);
}

const CLIENTS = {
  'both.mjs': `
    import { createRequire } from 'node:module';
    import { compile, SedgeError } from 'sedge';
    const required = createRequire(import.meta.url)('sedge');
    console.log(compile('s/a/b/').run('a'), required.compile('s/a/c/').run('a'), required.SedgeError === SedgeError);`,
  'private.mjs': `import('sedge/dist/library.cjs').catch((error) => console.log(error.code));`,
  'browser.mjs': `
    import { compile } from 'sedge/browser';
    console.log(compile('s/a/b/').run('a'));`,
  ...Object.fromEntries(
    Object.entries({ 'typed.mts': 'sedge', 'typed.cts': 'sedge', 'browser.mts': 'sedge/browser' }).map(
      ([name, entry]) => [
        name,
        `import { compile } from '${entry}';
      export const text: string = compile('p').run('a');
      // @ts-expect-error A script is text.
      compile(1);`,
      ],
    ),
  ),
};

const TSC = `node "${inProject('node_modules/typescript/bin/tsc')}" --noEmit --strict --module node16 --target es2022`;

describe('the package', function () {
  this.timeout(600000);

  for (const [origin, specifier] of [
    ['npm pack', packedTarball],
    ['a git URL', () => `git+${pathToFileURL(freshClone())}`],
  ]) {
    describe(`installed from ${origin}`, () => {
      let client;

      before(() => {
        client = scratchFolder();
        for (const [name, text] of Object.entries({ 'package.json': '{}', ...CLIENTS }))
          writeFileSync(join(client, name), text);
        shell(`npm install --no-audit --no-fund --prefer-offline "${specifier()}"`, client);
      });

      it('has the command', () => {
        expect(shell('npx --no -- sedge "last/a/ s/a/b/"', client, 'a\na\n')).to.equal('a\nb\n');
      });

      it('has the libraries that the command loads on need', () => {
        writeFileSync(join(client, 'old.txt'), 'caf\xe9\n', 'latin1');
        const output = shell(
          'npx --no -- sedge --encoding cp1252 --diff s/c/C/ -R . --include "*.txt" --exclude node_modules',
          client,
        );
        expect(output).to.include('\n+Caf');
      });

      it('has one library for import and require, and exposes nothing else', () => {
        expect(shell('node both.mjs', client)).to.equal('b c true\n');
        expect(shell('node private.mjs', client)).to.equal('ERR_PACKAGE_PATH_NOT_EXPORTED\n');
      });

      it('has the browser entry', () => {
        expect(shell('node browser.mjs', client)).to.equal('b\n');
      });

      it('has types, which for the browser need none of Node’s', () => {
        const nodeTypes = `--types node --typeRoots "${inProject('node_modules/@types')}"`;
        expect(shell(`${TSC} ${nodeTypes} typed.mts typed.cts`, client)).to.equal('');
        expect(shell(`${TSC} browser.mts`, client)).to.equal('');
      });

      it('has the man page, the completions, the grammar for editors and the licences of what it bundles', () => {
        const dist = join(client, 'node_modules/sedge/dist');
        expect([
          ...readdirSync(join(dist, 'man')),
          ...readdirSync(join(dist, 'completions')),
          ...readdirSync(join(dist, 'editor')),
        ]).to.have.lengthOf(6);
        expect(readFileSync(join(dist, 'third-party-licenses.txt'), 'utf8')).to.include('chevrotain');
      });
    });
  }

  it('sets itself up under npm start, leaving the streams and the working folder to the script', () => {
    const docs = join(freshClone(), 'docs');
    writeFileSync(join(docs, 'here.txt'), 'a\n');
    expect(shell('npm start -s -- s/a/b/ here.txt -', docs, 'aa\n')).to.equal('b\nba\n');
  });
});
