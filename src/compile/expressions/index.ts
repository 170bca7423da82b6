export { ExpressionCompiler } from './compiler.js';
export { constantText } from './constant.js';
export type { ArrayRef, Symbols, Term } from './term.js';
