import { Failure } from '../../failure.js';

/** One walk or glob. */
export interface Search {
  readonly operand: string;
  /** A walk finds no symbolic links. */
  readonly isWalk: boolean;
  /** Binary files are passed over, which is only known once they are open. */
  readonly textOnly: boolean;
  /** It has passed temporary files, recovery files or locks of sedge. */
  readonly hasMetOwnFiles: boolean;
  /** How many of its files have not been passed over. */
  count: number;
}

/** An input that is yet to be opened. */
export interface Found {
  readonly name: string;
  /** Absent if the user gave the name. */
  readonly search?: Search;
  /** It is no file, but awk's `name=value`. */
  readonly isAssignment?: boolean;
  /** The size that the file had when its end was looked at. */
  limit?: number;
}

export function nothingFound({ operand, textOnly }: Search): Failure {
  const hint = textOnly ? 'hidden, git-ignored and binary files are taken only with --all' : undefined;
  return new Failure('INPUT', `no files found for ${operand}`, { hint });
}
