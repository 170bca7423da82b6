// Loaded before the command, this kills (or stops) the process at the nth change that it makes to the file system.
// A write is made by half first.
const fs = process.getBuiltinModule('node:fs');

let left = Number(process.env.CRASH_AT);

function crashIfDue(lastAct) {
  if (--left !== 0) return;
  lastAct?.();
  process.kill(process.pid, process.env.CRASH_SIGNAL ?? 'SIGKILL');
}

for (const name of ['renameSync', 'unlinkSync', 'linkSync', 'ftruncateSync', 'fchmodSync']) {
  const real = fs[name];
  fs[name] = (...args) => (crashIfDue(), real(...args));
}

const { writeSync } = fs;
fs.writeSync = (fd, data, ...rest) => {
  crashIfDue(() => writeSync(fd, data, rest[0], rest[1] >> 1, rest[2]));
  return writeSync(fd, data, ...rest);
};
