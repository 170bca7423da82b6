import type { ByteString } from '../../text/bytes.js';
import type { RangeSelector } from '../addresses/selector.js';
import type { Machine } from '../machine.js';
import { linkText } from '../operands.js';
import type { Output } from '../output/output.js';
import type { Linkers, Site, Step } from '../step.js';
import { listing } from './listing.js';

function printing({ machine, next }: Site, line: () => ByteString): Step {
  return () => {
    machine.out.line(line());
    return next;
  };
}

/** For `P` and `W`. */
export function writeFirstLine(machine: Machine, output: Output): void {
  const { pattern, patternTerminated } = machine;
  const end = machine.findLineEnd();
  if (end < 0) output.line(pattern, patternTerminated);
  else output.line(pattern.slice(0, end));
}

/** The commands that write text to the output. */
export const PRINTING: Linkers<'p' | 'P' | '=' | 'F' | 'l' | 'a' | 'i' | 'c' | 'print' | 'printf'> = {
  p:
    ({ machine, next }) =>
    () => {
      machine.print();
      return next;
    },

  P:
    ({ machine, next }) =>
    () => {
      const { cursor, pattern } = machine;
      const end = pattern === cursor.line ? pattern.indexOf(cursor.separator) : -1;
      if (end < 0) writeFirstLine(machine, machine.out);
      else machine.out.span(cursor.block, cursor.start, cursor.start + end + 1);
      return next;
    },

  '=': (site) => printing(site, () => String(site.machine.cursor.lineNumber(site.machine.program.scope))),
  F: (site) => printing(site, () => site.machine.cursor.fileName),
  print: (site, { term }) => printing(site, site.machine.evaluator.text(term)),
  i: (site, { text }) => (text ? printing(site, linkText(site.machine, text)) : () => site.next),

  l: (site, { width }) =>
    printing(site, () => {
      const { machine } = site;
      machine.fuel -= machine.pattern.length;
      return listing(machine.pattern, width, machine.rules.separator);
    }),

  a({ machine, next, inEdge }, { text }) {
    // Even under `-z` the text ends in a newline.
    const lines = linkText(machine, text ? [...text, '\n'] : []);
    return () => {
      if (inEdge) machine.out.text(lines());
      else machine.appends.add('text', lines());
      return next;
    };
  },

  c({ machine, here, nextCycle, shared }, { text, range }) {
    const line = text && linkText(machine, text);
    const selector = range === undefined ? undefined : (shared.selectors[range] as RangeSelector);
    return () => {
      const isDue = selector ? selector.endsHere() : true;
      if (isDue === undefined) return machine.suspend(machine.readMore(), here);
      if (isDue && line) machine.out.line(line());
      return nextCycle;
    };
  },

  printf({ machine, next }, { term }) {
    const text = machine.evaluator.text(term);
    return () => {
      machine.out.text(text());
      return next;
    };
  },
};
