// The parser recurses on expressions, and the passes after it on the whole tree. These bounds keep them all within the stack.

export const MAX_BLOCK_DEPTH = 500;
export const MAX_EXPRESSION_DEPTH = 128;
/** `a + b + c + …` is flat as text, but its tree is as deep as it is long. */
export const MAX_OPERATORS = 1000;
/** `if (a) { … }` counts twice: once for the `if`, and once for the braces. */
export const MAX_STATEMENT_DEPTH = 200;
/** A chain of `else if` is flat as text too. */
export const MAX_BRANCHES = 1000;
