import { compileRegex } from '../../../src/regex/index.js';
import { characterLength } from '../../../src/text/bytes.js';

const DEFAULTS = {
  dialect: 'extended',
  posix: 'extended',
  ignoreCase: false,
  multiline: false,
  utf8: true,
  separator: '\n',
};

export const optionsWith = (options) => ({ ...DEFAULTS, ...options });

export const compile = (syntax, options) => compileRegex([{ syntax }], optionsWith(options));

/** A meter with no limit. A metered search runs on the automata, never on V8. */
export const newMeter = () => ({
  steps: 0,
  spend(steps) {
    this.steps += steps;
  },
});

/** sed's `s` on one subject. */
export function substitute(matcher, subject, replacement, { global = true, utf8 = true, meter } = {}) {
  let output = '';
  let copied = 0;
  for (let from = 0, previousEnd = -1; from <= subject.length;) {
    const match = matcher.exec(subject, from, meter);
    if (!match) break;
    from = match.index + match[0].length;
    if (from > previousEnd) {
      output += subject.slice(copied, match.index);
      output += replacement.map((part) => (typeof part === 'string' ? part : (match[part] ?? ''))).join('');
      copied = previousEnd = from;
    }
    if (!global) break;
    if (match[0] === '') from += utf8 ? characterLength(subject, from) : 1;
  }
  return output + subject.slice(copied);
}

/** A replacement that shows the match and its groups: `<match|first|second>`. */
export function showing(groupCount) {
  const groups = Array.from({ length: Math.min(groupCount, 9) }, (_, at) => ['|', at + 1]);
  return ['<', 0, ...groups.flat(), '>'];
}
