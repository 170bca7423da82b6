/** Preloaded into the command. At its end it says on standard error how often generated routines were entered. */
const fs = process.getBuiltinModule('node:fs');

let entries = 0;
const counted =
  (routine) =>
  (...args) => (entries++, routine(...args));

globalThis.Function = new Proxy(Function, {
  construct: (real, source) => (table) => {
    const made = new real(...source)(table);
    return Array.isArray(made) ? made.map(counted) : made;
  },
});
process.on('exit', () => fs.writeSync(2, `${entries}`));
