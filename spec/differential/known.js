/**
 * Where sedge differs on purpose; docs/compatibility.md gives the reasons. A case is never excused by what it holds.
 * Either GNU sed gets a `twin` of it that means the same and avoids its fault, and must then give sedge's outcome
 * once `restore` has undone the disguise; or both outputs have to be equal after `blur` has taken out the difference.
 */

import { isDeepStrictEqual } from 'node:util';

const isUtf8 = ({ environment }) => environment.LC_ALL !== 'C';
const changesCase = ({ script }) => /\\[ULul]/.test(script);
const separatorOf = ({ flags }) => (flags.includes('-z') ? '\0' : '\n');
const bytesOf = (text) => Buffer.from(text).toString('latin1');
const hex = (bytes) =>
  bytes.replace(/[^]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
const swap = (text, from, to) => text?.replace(/[^]/g, (one) => to[from.indexOf(one)] ?? one);

/** `l` has to list the real characters, which `y` brings back for it. */
function disguised(invocation, disguise, [real, standIns]) {
  const listing = real ? `{y/${standIns}/${real}/;$&;y/${real}/${standIns}/\n}` : '$&';
  return {
    ...invocation,
    script: disguise(invocation.script).replace(/(?<![\\a-z])l( 4)?(?=[;\n])/g, listing),
    inputs: invocation.inputs.map(disguise),
    side: disguise(invocation.side),
  };
}

const [ACCENTED, PLAIN] = ['éÉèÈ', 'kKjJ'];
const withoutAccents = (text) => swap(text, ACCENTED, PLAIN);
const withAccents = (bytes) => swap(bytes, PLAIN, [...ACCENTED].map(bytesOf));
const [HIGH_BYTES, CONTROLS] = ['\xc3\xa9\x89\xa8', '\x01\x02\x03\x04'];

const KNOWN = {
  'an empty match splits a character': {
    needs: (one) => isUtf8(one) && /s\/(?:[^/]*[*?][^/]*)?\/[^/]*\/[g2]/.test(one.script),
    twin: (one) => disguised(one, withoutAccents, [ACCENTED, PLAIN]),
    restore: withAccents,
  },
  'changing case stops at a NUL': {
    needs: (one) =>
      isUtf8(one) && changesCase(one) && (one.flags.includes('-z') || `${one.inputs}`.includes('\0')),
    twin: (one) => ({ ...disguised(one, withoutAccents, []), environment: { LC_ALL: 'C' } }),
    restore: withAccents,
  },
  'changing case stops at a NUL, as `l` shows': {
    needs: (one) => KNOWN['changing case stops at a NUL'].needs(one) && /l( 4)?[;\n]/.test(one.script),
    blur: (bytes) =>
      swap(
        bytes.replace(/[A-Z]/g, (one) => one.toLowerCase()),
        '\x89\x88',
        '\xa9\xa8',
      ).replaceAll('\\21', '\\25'),
  },
  'changing case turns a byte into \\xFF': {
    needs: (one) => !isUtf8(one) && changesCase(one),
    twin: (one) =>
      disguised(one, (text) => text && swap(bytesOf(text), HIGH_BYTES, CONTROLS), [
        hex(HIGH_BYTES),
        CONTROLS,
      ]),
    restore: (bytes) => swap(bytes, CONTROLS, HIGH_BYTES),
  },
  '/dev/stdout is opened anew in POSIX mode': {
    needs: ({ environment, flags, script }) =>
      (environment.POSIXLY_CORRECT || flags.includes('--posix')) && script.includes('/dev/stdout'),
    // On a pipe its second stream overwrites nothing, and only the order is wrong.
    twin: (one) => ({ ...one, toPipe: true }),
    blursOnly: 'stdout',
    blur: (bytes, one) => [...bytes.replaceAll(separatorOf(one), '')].sort().join(''),
  },
  'F names the next file once it has been looked into': {
    needs: ({ script, inputs }) => inputs.length > 1 && script.includes('F'),
    blur: (bytes) => bytes.replace(/in\d/g, 'in'),
  },
  '0r runs into an unfinished line': {
    needs: ({ script }) => script.includes('0r'),
    // The ending comes after the text, and not before it.
    blur: (bytes, one) => bytes.replaceAll(separatorOf(one), '') + bytes.length,
  },
};

function mapTexts({ status, stdout, files }, change) {
  if (!files) return { status };
  const changed = Object.entries(files).map(([name, bytes]) => [name, change(bytes, name)]);
  return { status, stdout: change(stdout, 'stdout'), files: Object.fromEntries(changed) };
}

async function explains(faults, invocation, ours, runGnu) {
  const { twin = (one) => one, restore = (bytes) => bytes } = faults.find((fault) => fault.restore) ?? {};
  const others = faults.filter((fault) => fault.twin && !fault.restore);
  const theirs = await runGnu(others.reduce((one, fault) => fault.twin(one), twin(invocation)));
  const blur = (bytes, name) =>
    faults
      .filter(({ blur, blursOnly = name }) => blur && blursOnly === name)
      .reduceRight((text, fault) => fault.blur(text, invocation), bytes);
  return isDeepStrictEqual(mapTexts(mapTexts(theirs, restore), blur), mapTexts(ours, blur));
}

/** The names of the fewest faults of GNU sed's that account for all of a difference, if any do. */
export async function knownDifference(invocation, ours, runGnu) {
  const names = Object.keys(KNOWN).filter((name) => KNOWN[name].needs(invocation));
  const subsets = names.reduce((all, name) => [...all, ...all.map((some) => [...some, name])], [[]]);
  for (const some of subsets.slice(1).sort((one, other) => one.length - other.length)) {
    if (
      await explains(
        some.map((name) => KNOWN[name]),
        invocation,
        ours,
        runGnu,
      )
    )
      return some.join('; ');
  }
  return undefined;
}
