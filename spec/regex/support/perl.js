import { spawnSync } from 'node:child_process';

export const hasPerl = spawnSync('perl', ['-e', 'require 5.036; require JSON::PP']).status === 0;

const REPLACE_ALL = String.raw`
  use JSON::PP;
  no warnings;
  my $json = JSON::PP->new->utf8;
  print $json->encode([map {
    my ($source, $groups, $subjects) = @$_;
    my $regex = eval { qr/$source/u };
    $regex && [map { s/$regex/'<' . join('|', $&, map { $$_ } 1 .. $groups) . '>'/ger } @$subjects];
  } @{ $json->decode(do { local $/; <STDIN> }) }]);`;

/** For each `[regex, groups, subjects]`: the subjects with each match shown as `<match|first|second>`, or null for a regex that Perl refuses. */
export function askPerl(cases) {
  const { stdout, stderr } = spawnSync('perl', ['-e', REPLACE_ALL], {
    input: JSON.stringify(cases),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

const ATOMS = String.raw`a a a b b c A é . [ab] [^a] \w \W \d \s \h \R \N \n [[:upper:]] \p{Ll} \x{e9}`.split(
  ' ',
);
const ANCHORS = String.raw`^ $ \b \B \A \z \Z`.split(' ');
const REPEATS = '* + ? {2} {1,2} {,2} {2,}'.split(' ');

/** Makes regexes and subjects from a seed. */
export class PerlGenerator {
  constructor(seed) {
    this.state = seed;
  }

  below(bound) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * bound);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  subject() {
    return Array.from({ length: this.below(8) }, () => this.pick([...'aaaabbbcAéÉ1 \n'])).join('');
  }

  /** Gives the regex and its number of groups. */
  regex() {
    this.groups = 0;
    this.closed = [];
    const head = this.pick(['', '', '', '', '', '(?i)', '(?m)', '(?s)']) + this.choice(2, true);
    return [this.below(8) === 0 ? `${head}\\K${this.sequence(1, true)}` : head, this.groups];
  }

  choice(depth, captures) {
    return Array.from({ length: this.pick([1, 1, 2]) }, () => this.sequence(depth, captures)).join('|');
  }

  sequence(depth, captures) {
    return Array.from({ length: 1 + this.below(3) }, () => this.item(depth, captures)).join('');
  }

  /** Perl can leave in a group the text of a way that failed, so no group is put where it does. */
  item(depth, captures) {
    const repeat = this.below(5) < 2 ? this.pick(REPEATS) + this.pick(['', '', '?', '+']) : '';
    const inner = (mayCapture) => this.choice(depth - 1, captures && mayCapture);
    switch (this.below(depth > 0 ? 20 : 11)) {
      case 0:
        return this.pick(ANCHORS);
      case 1:
        return this.closed.length > 0 ? `\\g{${this.pick(this.closed)}}${repeat}` : 'a';
      case 11:
        return `(?>${inner(!repeat)})${repeat}`;
      case 12:
        return this.below(2) ? `(?=${inner(true)})` : `(?!${inner(false)})`;
      case 13:
        return `(?<${this.pick('=!')}${this.pick(['a', 'b', '\\w', '.b', 'a|b', 'a|bc', '^', 'é'])})`;
      case 14:
        return `(?:${inner(!repeat)}${this.pick(['', '|'])})${repeat}`;
      case 15: {
        const test = this.closed.length > 0 ? this.pick(this.closed) : '?=a';
        return `(?:(?(${test})${this.sequence(0, false)}|${this.sequence(0, false)}))`;
      }
      case 16:
      case 17:
      case 18:
      case 19: {
        if (!captures) return `(?:${inner(false)})${repeat}`;
        const index = ++this.groups;
        const body = inner(!repeat);
        this.closed.push(index);
        return `(${body})${repeat}`;
      }
      default:
        return this.pick(ATOMS) + repeat;
    }
  }
}
