import { type ByteString, characterLength } from '../../text/bytes.js';
import type { Separator } from '../../text/rules.js';
import { replaceInBlock } from '../../text/search.js';
import type { LineFinder, LineRewriter, Match, PlainReplacement } from '../matcher.js';

/** One `s` command. */
export interface Substitution {
  readonly replacement: PlainReplacement;
  readonly global: boolean;
  readonly separator: Separator;
  readonly utf8: boolean;
}

export interface Searcher {
  exec(subject: ByteString, from: number): Match | null;
}

export function expand(replacement: PlainReplacement, match: Match): ByteString {
  let text = '';
  for (let at = 0; at < replacement.length; at++) {
    const part = replacement[at];
    text += typeof part === 'string' ? part : (match[part] ?? '');
  }
  return text;
}

/** For a pattern that is plain text. */
export function textRewriter(
  text: ByteString,
  { replacement, global, separator }: Substitution,
): LineRewriter {
  const substitute = expand(replacement, { index: 0, 0: text });
  return (lines) => replaceInBlock(lines, text, substitute, global ? undefined : separator);
}

/** `^` and then text, or text and then `$`. The text may be empty. */
export interface AnchoredText {
  readonly atStart: boolean;
  readonly text: ByteString;
}

/** In a block, an anchor is a separator. */
export function edgeRewriter(
  { atStart, text }: AnchoredText,
  { replacement, separator }: Substitution,
): LineRewriter {
  const substitute = expand(replacement, { index: 0, 0: text });
  if (!atStart) return (lines) => replaceInBlock(lines, text + separator, substitute + separator);
  return (lines) =>
    lines &&
    replaceInBlock(separator + lines.slice(0, -1), separator + text, separator + substitute).slice(1) +
      separator;
}

/** With a confined regex. If it is global, an empty match must change nothing: V8 has another rule for those. */
export function regexRewriter({
  replacement,
  global,
  separator,
}: Substitution): (lines: ByteString, regex: RegExp) => ByteString {
  if (global) {
    const template = replacement
      .map((part) =>
        typeof part === 'string' ? part.replaceAll('$', '$$$$') : part === 0 ? '$&' : `$0${part}`,
      )
      .join('');
    return (lines, regex) => lines.replace(regex, template);
  }
  return (lines, regex) => {
    let output = '';
    let copied = 0;
    regex.lastIndex = 0;
    for (let match = regex.exec(lines); match && match.index < lines.length; match = regex.exec(lines)) {
      output += lines.slice(copied, match.index) + expand(replacement, match);
      copied = regex.lastIndex;
      regex.lastIndex = lines.indexOf(separator, copied) + 1;
    }
    return output + lines.slice(copied);
  };
}

/** Searches each line that `find` points to by itself, so any engine will do. */
export function rewriteEachLine(
  lines: ByteString,
  find: LineFinder | undefined,
  searcher: Searcher,
  substitution: Substitution,
): ByteString {
  const { replacement, global, separator, utf8 } = substitution;
  let output = '';
  let copied = 0;
  for (let start = 0; start < lines.length;) {
    const found = find ? find(lines, start) : start;
    if (found < 0) break;
    let end = lines.indexOf(separator, start);
    if (end < found) {
      start = lines.lastIndexOf(separator, found - 1) + 1;
      end = lines.indexOf(separator, found);
    }
    const line = lines.slice(start, end);
    for (let from = 0, previousEnd = -1; from <= line.length;) {
      const match = searcher.exec(line, from);
      if (!match) break;
      from = match.index + match[0].length;
      if (from > previousEnd) {
        output += lines.slice(copied, start + match.index) + expand(replacement, match);
        copied = start + (previousEnd = from);
      }
      if (!global) break;
      if (match[0] === '') from += utf8 ? characterLength(line, from) : 1;
    }
    start = end + 1;
  }
  return output + lines.slice(copied);
}
