import fc from 'fast-check';

/** What the generators of scripts are built from. */

export const oneOf = (...values) => fc.constantFrom(...values);
export const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
export const some = (part, maxLength, separator = '', minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((all) => all.join(separator));
export const often = (weight, arbitrary) => ({ weight, arbitrary });
