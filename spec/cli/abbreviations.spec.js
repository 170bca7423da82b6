import { expect } from 'chai';
import { longNames } from '../../src/cli/flags.js';
import { findLong } from '../../src/cli/getopt.js';

/** The long options of version 0.1.0. Those of GNU sed were tried first. */
const GNU =
  `expression file regexp-extended quiet silent sandbox posix separate unbuffered line-length in-place
  follow-symlinks null-data zero-terminated binary debug help version`.split(/\s+/);
const OWN =
  `var field-separator recursive include exclude all files-from sort reverse output output-dir fsync overwrite
  diff check require-change no-follow-symlinks encoding output-encoding eol explain`.split(/\s+/);

function releasedMeaning(abbreviation) {
  if ([...GNU, ...OWN].includes(abbreviation)) return abbreviation;
  const [gnu, own] = [GNU, OWN].map((names) => names.filter((name) => name.startsWith(abbreviation)));
  const candidates = gnu.length > 0 ? gnu : own;
  return candidates.length === 1 ? candidates[0] : undefined;
}

describe('abbreviated options', () => {
  it('all mean what they meant in the first release', () => {
    const prefixes = [...GNU, ...OWN].flatMap((name) => [...name].map((_, at) => name.slice(0, at + 1)));
    const working = prefixes.filter(releasedMeaning);
    expect(working).to.include.members(['c', 're', 'rec', 'so', 'a', 'd']);
    for (const prefix of working)
      expect(longNames(findLong(prefix)), prefix).to.include(releasedMeaning(prefix));
  });

  it('reach the later options too', () => {
    const names = ['rep', 'wo', 'k', 'st', 'co', 'cr'].map((prefix) => findLong(prefix).name);
    expect(names).to.deep.equal(['replace', 'word', 'keep-case', 'stats', 'confirm', 'create']);
  });
});
