/** The tests that need what a runtime lacks, by a part of their titles. `docs/platforms.md` tells users of each. */
const LACKS = {
  bun: [
    // It takes a first `--` for itself.
    'the flags, beside GNU sed -- p -n',
    // Its `fchmod` drops set-id bits.
    'set-id bits survive',
    'set-id bits are not lost',
    // It cannot read a socket without blocking.
    'while it waits for standard input',
    'a standard input that is shared',
    // Its streams have no signal.
    'when its writer aborts',
  ],
  deno: [
    // It takes only names and arguments that are UTF-8.
    'a walk takes any name',
    'a name that is not UTF-8',
    'file names that are not UTF-8',
    'a delimiter above 127 in an argument',
    // It hands no descriptor on to a script or a command, but the standard ones.
    '/dev/fd/7',
    'without the package',
    'blocks again once a signal has ended the run',
    // Its `spawnSync` hangs on an input that is larger than a pipe.
    'find what bash finds',
    // It gives a command all of its own environment.
    'delete ENVIRON',
    // It loads CommonJS packages only for a script that lies beside their `node_modules`.
    'the process that uses the library',
  ],
};

export const currentLacks = Object.entries(LACKS).flatMap(([name, titles]) =>
  process.versions[name] ? titles : [],
);
