/** The man page and the shells' completions, made at build time from the table of flags. No run loads this. */

import { bashCompletion, fishCompletion, zshCompletion } from './completions.js';
import { manPage } from './man-page.js';

/** What the build writes under `dist/`, by path. */
export function manualFiles(): Record<string, string> {
  return {
    'man/sedge.1': manPage(),
    'completions/sedge.bash': bashCompletion(),
    'completions/_sedge': zshCompletion(),
    'completions/sedge.fish': fishCompletion(),
  };
}
