import type { ByteString } from '../../text/bytes.js';
import { isAsciiBlock } from '../../text/lines.js';
import type { Pattern } from '../tree.js';
import { comparesAnyCase, Native, needsUnicode } from './native.js';
import { sourceOf } from './source.js';

/** Many searches in a row tend to be on one subject. */
let lastChecked: ByteString = '';
let lastWasAscii = true;

function isAsciiSubject(subject: ByteString): boolean {
  if (subject !== lastChecked) lastWasAscii = isAsciiBlock(subject);
  // Even if it is equal: only the very same string compares in constant time.
  lastChecked = subject;
  return lastWasAscii;
}

/** The V8 forms of a pattern, each made when a subject first needs it. */
export class NativeForms {
  /** The one form for all subjects, where the pattern cannot tell bytes from characters. */
  private readonly single: Native | undefined;
  private readonly dependsOnSubject: boolean;
  private ascii: Native | undefined | null = null;
  private general: Native | undefined | null = null;

  constructor(private readonly pattern: Pattern) {
    this.dependsOnSubject =
      comparesAnyCase(pattern) || (pattern.utf8 && (needsUnicode(pattern) || sourceOf(pattern).decodes));
    this.single = this.dependsOnSubject ? undefined : Native.of(pattern);
  }

  get forAscii(): Native | undefined {
    if (!this.dependsOnSubject) return this.single;
    return this.ascii === null ? (this.ascii = Native.forAscii(this.pattern)) : this.ascii;
  }

  get forAnything(): Native | undefined {
    if (!this.dependsOnSubject) return this.single;
    return this.general === null ? (this.general = Native.of(this.pattern)) : this.general;
  }

  /** The best form for a subject. One longer than `longestChecked` is not read to see if it is ASCII. */
  for(subject: ByteString, longestChecked: number): Native | undefined {
    if (!this.dependsOnSubject) return this.single;
    return subject.length <= longestChecked && isAsciiSubject(subject) ? this.forAscii : this.forAnything;
  }
}
