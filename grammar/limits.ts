// The parser and the passes after it recurse on the tree. These bounds keep them all within the stack.

export const MAX_BLOCK_DEPTH = 256;
export const MAX_EXPRESSION_DEPTH = 128;
/** `a + b + c + …` is flat as text, but its tree is as deep as it is long. */
export const MAX_OPERATORS = 1000;
