import { expect } from 'chai';
import { compile } from '../../src/api/index.js';
import { Regexes } from '../../src/runtime/regexes.js';
import { withFs } from '../files/support.js';
import { failOnFaults, takeFaults } from '../support/faults.js';
import { BIN, run } from '../support/sedge.js';
import { contentsOf, failure, folderWith, rejection } from './support.js';

const slip = () => undefined.property;

describe('a fault in sedge', () => {
  const uses = {
    r: (path) => compile(`r ${path('f')}`, { allow: { read: true } }).run('a\n'),
    readfile: (path) =>
      compile('print readfile(name)', { allow: { read: true }, vars: { name: path('f') } }).run('a\n'),
    w: (path) => compile(`w ${path('g')}`, { allow: { write: true } }).run('a\n'),
    editFiles: (path) => compile('s/a/b/').editFiles([path('f')]),
  };
  const places = [
    ['r', 'openSync'],
    ['r', 'readSync'],
    ['readfile', 'readSync'],
    ['w', 'writeSync'],
  ];
  for (const [use, call] of [
    ...places,
    ...['readSync', 'writeSync', 'renameSync'].map((one) => ['editFiles', one]),
  ]) {
    it(`is INTERNAL, and no failure of the system: ${call} in ${use}`, async () => {
      const path = folderWith({ f: 'a\n' });
      const { cause } = await rejection(
        'INTERNAL',
        withFs({ [call]: slip }, () => uses[use](path)),
      );
      expect(cause).to.be.an.instanceOf(TypeError);
      expect(contentsOf(path()).f).to.equal('a\n');
      expect(takeFaults()).not.to.eql([]);
    });
  }

  it("is not what the host's own function throws", () => {
    failure('RUNTIME', () => compile('print slip()', { functions: { slip } }).run('a\n'));
  });

  it('makes the command exit with 4', () => {
    const fault = folderWith({ 'f.cjs': 'require("fs").renameSync = () => undefined.property' })('f.cjs');
    const { status, stderr } = run(process.execPath, [
      '--require',
      fault,
      BIN,
      '-i',
      'p',
      folderWith({ f: 'a\n' })('f'),
    ]);
    expect(stderr).to.include('this is a fault in sedge');
    expect(status).to.equal(4);
    expect(takeFaults()).to.have.length(1);
  });

  it('fails a test that takes any failure for success', async () => {
    const { lastUsed } = Regexes.prototype;
    const test = { fn: () => expect(() => compile('//p').run('a\n')).to.throw() };
    failOnFaults(test);
    Regexes.prototype.lastUsed = slip;
    const complaint = await test.fn().catch(String);
    Regexes.prototype.lastUsed = lastUsed;
    expect(complaint).to.include('met a fault');
  });
});
