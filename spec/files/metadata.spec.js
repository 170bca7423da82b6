import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import loadXattr from '../../src/files/load-xattr.cjs';
import { describeWithCommands } from '../acceptance/shell.js';
import {
  create,
  describeOnPosix,
  drive,
  inScratchFolder,
  modeOf,
  read,
  replacing,
  shell,
  systemError,
  withFs,
} from './support.js';

const WITHOUT_XATTR = fileURLToPath(new URL('without-xattr.cjs', import.meta.url));

describeWithCommands(['setfacl', 'setfattr'], 'ACLs and extended attributes', () => {
  inScratchFolder();
  const RESTRICT =
    'setfacl -m u:1234:rw,g::- "$f"; setfattr -n user.note -v 0x00ff "$f"; setfattr -n user.empty "$f"';
  const show = (name) =>
    `getfacl -cn "${name}"; getfattr -d -e hex "${name}" | tail -n +2; stat -c %a "${name}"`;
  const CASES = {
    '-i': [RESTRICT, 'sedge -i s/a/b/ "$f"'],
    '-o': [RESTRICT, 'sedge s/a/b/ "$f" -o "$f"'],
    output: [RESTRICT, `sedge 'output FILENAME; s/a/b/' "$f"`],
    'a link that is replaced': [RESTRICT, 'ln -s f g; f=g; sedge -i --no-follow-symlinks s/a/b/ g'],
    'a backup that is a copy': [RESTRICT, 'sedge --overwrite -i~ s/a/b/ f; grep -q a f~; f=f~; echo b > f~'],
    'a large file': [
      `head -c 20000000 /dev/zero > f; echo a >> f; ${RESTRICT}`,
      "echo >> f; sedge -i '$s/$/b/' f",
    ],
    'a name that is not UTF-8': [`f=$(printf '\\377'); mv f "$f"; ${RESTRICT}`, 'sedge -i s/a/b/ *'],
    'a folder with a default ACL': ['setfacl -dm u:1234:rw .', 'sedge -i s/a/b/ f'],
  };
  for (const [how, env] of [
    ['', {}],
    [', without the package', { NODE_OPTIONS: `--require "${WITHOUT_XATTR}"` }],
  ]) {
    for (const [title, [given, edit]] of Object.entries(CASES)) {
      it(`stay as they are: ${title}${how}`, () => {
        const script = `set -e; f=f; echo a > f; ${given}; ${show('$f')}; echo =; ${edit}; ${show('$f')}; grep -q b "$f"`;
        const { stdout, stderr, status } = shell(script, { env });
        expect([stderr, status]).to.eql(['', 0]);
        const [before, after] = stdout.split(/^=\n/m);
        expect(after).to.equal(before);
      });
    }
  }
});

describeWithCommands(['setfacl', 'setfattr'], 'an attribute that cannot be copied', () => {
  inScratchFolder();

  async function editAfter(command) {
    create({ f: 'a' });
    shell(command);
    const xattr = loadXattr();
    const { setAttributeSync } = xattr;
    xattr.setAttributeSync = () => {
      throw new Error('refused');
    };
    try {
      return await drive({ operands: ['f'], inPlace: { mode: 'replace' } }, replacing('a', 'b'));
    } finally {
      xattr.setAttributeSync = setAttributeSync;
    }
  }

  it('stops the edit if it is the ACL', async () => {
    const { problems } = await editAfter('setfacl -m u:1234:rw f');
    expect(problems[0].message).to.equal("can't edit f: its ACL cannot be kept: refused");
    expect([fs.readdirSync('.'), read('f')]).to.eql([['f'], 'a']);
  });

  it('gets a warning if it is another', async () => {
    const { warnings } = await editAfter('setfattr -n user.note -v 1 f');
    expect([warnings, read('f')]).to.eql([["can't keep the extended attribute user.note of f"], 'b']);
  });
});

describeOnPosix('set-id bits', () => {
  inScratchFolder();
  const job = { operands: ['f'], inPlace: { mode: 'overwrite' } };
  /** What the system does, unless root writes. */
  const { fchmodSync } = fs;
  const writeSync = (real, fd, ...rest) => (fchmodSync(fd, fs.fstatSync(fd).mode & 0o777), real(fd, ...rest));
  beforeEach(() => {
    create({ f: 'a' });
    fs.chmodSync('f', 0o4755);
  });

  it('survive --overwrite', async () => {
    const { warnings } = await withFs({ writeSync }, () => drive(job, replacing('a', 'b')));
    expect([read('f'), modeOf('f'), warnings]).to.eql(['b', 0o4755, []]);
  });

  it('are not lost in silence', async () => {
    const refuse = () => {
      throw systemError('EPERM');
    };
    const { warnings } = await withFs({ writeSync, fchmodSync: refuse }, () =>
      drive(job, replacing('a', 'b')),
    );
    expect(warnings).to.eql(["can't keep the set-id bits of f"]);
  });
});
