/** Where sedge differs on purpose; docs/awk.md gives the reasons. Each takes that one difference out of an output. */
export const KNOWN = {
  'NaN has no sign': (stdout) => stdout.replace(/\+(nan)/gi, '-$1'),
};
