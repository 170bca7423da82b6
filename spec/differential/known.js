/** Where sedge differs on purpose; docs/compatibility.md gives the reasons. Each tests for what it needs. */
const KNOWN = {
  'an empty match splits a character': ({ environment, script, inputs }) =>
    environment.LC_ALL !== 'C' &&
    /s\/(?:[^/]*[*?][^/]*)?\/[^/]*\/[g2]/.test(script) &&
    /é/i.test(script + inputs),
  'changing case stops at a NUL': ({ environment, script, inputs, flags }) =>
    environment.LC_ALL !== 'C' &&
    /\\[ULul]/.test(script) &&
    (flags.includes('-z') || inputs.join().includes('\0')),
  'changing case turns a byte into \\xFF': ({ environment, script }) =>
    environment.LC_ALL === 'C' && /\\[ULul]/.test(script),
  '/dev/stdout is opened anew in POSIX mode': ({ environment, flags, script }) =>
    (environment.POSIXLY_CORRECT || flags.includes('--posix')) && script.includes('/dev/stdout'),
  'F names the next file once it has been looked into': ({ script, inputs }) =>
    inputs.length > 1 && /F/.test(script) && /\$(?!\/)|[nN]/.test(script.replaceAll(/\\n|end|none/g, '')),
  '0r runs into an unfinished line': ({ script, inputs, flags }) =>
    script.includes('0r') &&
    inputs.some((input) => input && !input.endsWith(flags.includes('-z') ? '\0' : '\n')),
};

export function knownDifference(invocation) {
  return Object.keys(KNOWN).find((name) => KNOWN[name](invocation));
}
