/** The part of the library that only the command line uses. It is not exported from the package. */
export type * as ast from '../../grammar/ast.js';
export { decodeAssigned } from '../../grammar/expression/literals.js';
export { allCommands, visit } from '../../grammar/index.js';
export { locate, type Source, sourceAt } from '../../grammar/source.js';
export { nearestName } from '../../grammar/suggest.js';
export { readingOf } from '../compile/addresses.js';
export { spelledPairs } from '../compile/replacements.js';
export {
  type Capability,
  DEFAULT_SETTINGS,
  type ReplaceSettings,
  type Settings,
} from '../compile/settings.js';
export { effectOfRest, findSlips, printsOrWrites, type Slip, syntaxOf } from '../compile/slips.js';
export { setBlocking } from '../files/blocking.js';
export { DescriptorSink } from '../files/host/descriptor-sink.js';
export { openHost } from '../files/index.js';
export type { Answer, FileJob, Hunk, JobListener, Operand, Progress } from '../files/job.js';
export { attempt, isSameFile, statOf } from '../files/system.js';
export { suspiciousSyntax } from '../regex/index.js';
export { decodeScriptFile } from '../text/script-file.js';
export type { Snapshot, Tracer } from '../runtime/ports.js';
export { DEFAULT_OPTIONS, emptyStats, type Stats } from '../runtime/options.js';
export { dump } from './dump.js';
export { looksLikeAwk, withAwkHint } from './awk-hint.js';
export { SedgeError, toSedgeError } from './error.js';
export { describeSlip, refuseSlips, prepare, type Prepared } from './prepare.js';
export { runOnFiles } from './run-on-files.js';
