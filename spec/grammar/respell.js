// Writes a tree out again, in a spelling that leaves a sed nothing to interpret.

import { toBytes } from '../../src/text/bytes.js';

/** Thrown for a tree that GNU sed has no words for. */
export class Addition extends Error {}

const DELIMITER = '\x02';

function added() {
  throw new Addition();
}

const hex = (text) =>
  toBytes(text).replace(/[^]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
const plain = (template) => template.map((part) => part.text ?? added()).join('');
const syntax = (regex) =>
  regex.parts.map((part) => part.source?.replaceAll('\n', '\\\n') ?? added()).join('');
const modifiers = (regex) => (regex.ignoreCase ? 'I' : '') + (regex.multiline ? 'M' : '');

function point({ kind, ...node }) {
  if ('pick' in node || 'offset' in node || 'presence' in node) added();
  if (kind === 'line') return `${node.line}`;
  if (kind === 'step') return `${node.first}~${node.step}`;
  if (kind === 'last') return '$';
  if (kind === 'regex') return `\\${DELIMITER}${syntax(node.regex)}${DELIMITER}${modifiers(node.regex)}`;
  return kind === 'condition' ? added() : (kind === 'following' ? '+' : '~') + node.count;
}

function address({ kind, start, end, scope }) {
  if (kind === 'edge' || scope) added();
  return point(start) + (end ? `,${point(end)}` : '');
}

function replacementPart(part) {
  if (part.kind === 'text') return hex(part.text);
  return part.kind === 'value' ? added() : `\\${part.group ?? part.change}`;
}

function substitution({ regex, replacement, global, occurrence, after, write }) {
  const flags = [modifiers(regex), global ? 'g' : '', occurrence, ...after, write ? `w ${plain(write)}` : ''];
  return ['s', syntax(regex), replacement.map(replacementPart).join(''), flags.join('')].join(DELIMITER);
}

function action(node) {
  const { kind } = node;
  if (kind === 'block') return `{\n${respell(node.body)}\n}`;
  if (kind === 'label') return `:${node.label}`;
  if (kind.length > 1) added();
  if (kind === 's') return substitution(node);
  if (kind === 'y') return `y/${hex(node.from)}/${hex(node.to)}/`;
  const text = node.text ?? node.command;
  if (text) return `${kind}\\\n${hex(plain(text))}`;
  if ('aic'.includes(kind)) return `${kind}\\`;
  const argument = node.file ? plain(node.file) : (node.label ?? node.version ?? node.width ?? node.status);
  return argument ? `${kind} ${argument}` : argument === 0 && kind === 'l' ? 'l 0' : kind;
}

export function respell(commands) {
  return commands
    .map((node) => (node.address ? address(node.address) : '') + (node.negated ? '!' : '') + action(node))
    .join('\n');
}
