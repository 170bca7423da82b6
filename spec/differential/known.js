import { findStray } from '../../src/text/bytes.js';

const textsOf = ({ stdout = '', files = {} }) => [stdout, ...Object.values(files)];

/** Where sedge differs on purpose; docs/compatibility.md gives the reasons. Each takes the invocation and GNU's outcome. */
const KNOWN = {
  'an empty match splits a character': ({ environment, script }, gnu) =>
    environment.LC_ALL !== 'C' &&
    /\/[g2]/.test(script) &&
    textsOf(gnu).some((text) => findStray(text, 0) >= 0),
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

export function knownDifference(invocation, gnu) {
  return Object.keys(KNOWN).find((name) => KNOWN[name](invocation, gnu));
}
