import { toBytes } from '../../../src/text/bytes.js';

/** Seeded regexes and subjects over a few characters, so that they often match in several ways. */
export class Generator {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  below(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 4) % bound;
  }

  chance(percent) {
    return this.below(100) < percent;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }

  subject({ newlines = false, strays = false } = {}) {
    const wide = this.chance(30) ? ['é', 'é', 'É', '€', '😀', '\u2003', 'ã'] : [];
    const broken = strays && this.chance(30) ? ['\udcc3', '\udca9', '\udce2\udc82', '\udcff'] : [];
    const characters = [...'aaaabbbcA1 ,', ...wide, ...broken, ...(newlines ? ['\n'] : [])];
    return toBytes(this.several(0, 9, () => this.pick(characters)).join(''));
  }

  /**
   * A `tame` regex keeps clear of what the C library gets wrong: assertions inside repeats or in mid-pattern,
   * repeats of what may be empty, and back-references to anything but a plain group.
   */
  regex(dialect, { tame = false } = {}) {
    const operator = (text) => (dialect === 'basic' ? text.replace(/[(){}|+?]/g, '\\$&') : text);
    const closed = [];
    let groupCount = 0;

    const character = () => ({
      text: this.pick(this.chance(70) ? [...'aaabbc., '] : CLASSES),
      empty: false,
    });
    const group = (depth, plain) => {
      const index = ++groupCount;
      const { text, empty } = alternatives(depth + 1, plain);
      if (index <= 9 && (plain || !tame)) closed.push(index);
      return { text: operator('(') + text + operator(')'), empty };
    };
    const piece = (depth, plain) => {
      if (!tame && this.chance(8)) return { text: this.pick(ASSERTIONS), empty: true };
      if (closed.length > 0 && (plain || !tame) && this.chance(15))
        return { text: `\\${this.pick(closed)}`, empty: true };
      const count = this.chance(45) ? this.pick(COUNTS) : '';
      const atom = depth < 3 && this.chance(28 - 6 * depth) ? group(depth, plain && !count) : character();
      if (tame && atom.empty) return atom;
      return { text: atom.text + operator(count), empty: atom.empty || /^[*?]|^\{0/.test(count) };
    };
    const alternatives = (depth, plain) => {
      const count = this.chance(depth > 0 ? 45 : 15) ? 2 + this.below(2) : 1;
      const branches = this.several(count, count, () =>
        this.several(this.chance(4) ? 0 : 1, depth > 0 ? 2 : 4, () => piece(depth, plain && count === 1)),
      );
      return {
        text: branches.map((pieces) => pieces.map(({ text }) => text).join('')).join(operator('|')),
        empty: branches.some((pieces) => pieces.every(({ empty }) => empty)),
      };
    };

    const before = this.chance(25) ? this.pick(['^', '^', '^', '\\<', '\\b']) : '';
    const after = this.chance(25) ? this.pick(['$', '$', '$', '\\>', '\\b']) : '';
    return toBytes(before + alternatives(0, true).text + after) || 'a';
  }
}

const CLASSES = [
  '.',
  '.',
  '[ab]',
  '[^a]',
  '[^b,]',
  '[a-c]',
  'é',
  '[aé]',
  '[^é]',
  '€',
  'A',
  '\\w',
  '\\W',
  '\\s',
  '\\S',
  '\\n',
].concat(
  ['alpha', 'upper', 'digit', 'space', 'punct'].map((name) => `[[:${name}:]]`),
  '[^[:lower:]]',
);
const ASSERTIONS = ['^', '$', '\\b', '\\B', '\\<', '\\>', '\\`', "\\'"];
const COUNTS = ['*', '*', '*', '*', '+', '+', '?', '?', '{2}', '{0,2}', '{1,3}', '{2,}'];
