export type * as ast from '../../grammar/ast.js';
export type { ErrorCode } from '../failure.js';
export { SedgeError } from './error.js';
export { parse } from './parse.js';
export type {
  AsyncRunOptions,
  CompileOptions,
  Execution,
  HostFunction,
  Limits,
  MemoryFile,
  ParseOptions,
  Permissions,
  ReplacementFunction,
  RunOptions,
  Stats,
  Variables,
} from './types.js';
