// The part of lodash that Chevrotain uses, for the bundles. Lodash's generality costs milliseconds at each start.

export const isArray = Array.isArray;
export const isFunction = (value) => typeof value === 'function';
export const isObject = (value) => isFunction(value) || (typeof value === 'object' && value !== null);
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => {};
export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const has = (object, key) => Object.hasOwn(object ?? {}, key);
export const assign = Object.assign;
export const clone = (value) => (isArray(value) ? value.slice() : { ...value });

export function pickBy(object, test) {
  const picked = {};
  for (const key in object) if (test(object[key], key)) picked[key] = object[key];
  return picked;
}

export const defaults = (object, fallbacks) => ({
  ...fallbacks,
  ...pickBy(object, (value) => value !== undefined),
});

/** A collection is an array, an object, a string or nothing. */
const items = (collection) => (isArray(collection) ? collection : values(collection));

/** As in lodash, `false` ends the loop. */
export function forEach(collection, visit) {
  const names = isArray(collection) ? undefined : keys(collection);
  for (let index = 0, { length } = names ?? collection; index < length; index++) {
    const key = names ? names[index] : index;
    if (visit(collection[key], key) === false) return;
  }
}

export function map(collection, change) {
  const results = [];
  forEach(collection, (item, key) => void results.push(change(item, key)));
  return results;
}

export function reduce(collection, combine, ...start) {
  if (isArray(collection)) return collection.reduce(combine, ...start);
  return keys(collection).reduce((result, key) => combine(result, collection[key], key), ...start);
}

export function groupBy(collection, keyOf) {
  const groups = Object.create(null);
  for (const item of items(collection)) (groups[keyOf(item)] ??= []).push(item);
  return groups;
}

export const isEmpty = (collection) => items(collection).length === 0;
export const includes = (collection, item) => items(collection).includes(item);
export const every = (collection, test) => items(collection).every(test);
export const some = (collection, test) => items(collection).some(test);
export const find = (collection, test) => items(collection).find(test);
export const filter = (collection, test) => items(collection).filter(test);
export const reject = (collection, test) => filter(collection, (item) => !test(item));
export const flatMap = (collection, change) => flatten(map(collection, change));

export const flatten = (array) => [].concat(...array);
export const compact = (array) => array.filter(Boolean);
export const uniq = (array) => [...new Set(array)];
export const difference = (array, others) => array.filter((item) => !others.includes(item));
export const indexOf = (array, item) => array.indexOf(item);
export const first = (array) => array?.[0];
export const last = (array) => array?.at(-1);
export const drop = (array, count = 1) => array.slice(count);
export const dropRight = (array) => array.slice(0, -1);
