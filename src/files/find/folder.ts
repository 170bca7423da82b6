import fs from 'node:fs';
import { fromArray, toText } from '../../text/bytes.js';
import { under } from '../paths.js';
import { toPath } from '../system.js';
import type { Filter } from './filter.js';

export type FolderEntry = Pick<fs.Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** What a walk and a glob work with. */
export interface SearchContext {
  readonly all: boolean;
  readonly filter: Filter;
  hasMetOwnFiles: boolean;
  /** What a folder holds, but for sedge's own files. Reports one that cannot be read, and gives nothing for it. */
  list(folder: string): FolderEntry[];
}

export function listFolder(folder: string): FolderEntry[] {
  const place = toPath(folder || '.');
  let entries: FolderEntry[] = fs.readdirSync(place, { withFileTypes: true });
  // Node has decoded the names, and has lost any byte that is not UTF-8.
  if (entries.some(({ name }) => name.includes('\ufffd'))) {
    // Bun gives no types with raw names.
    entries = fs.readdirSync(place, 'buffer').flatMap((bytes) => {
      const name = toText(fromArray(bytes));
      const stats = fs.lstatSync(toPath(under(folder, name)), { throwIfNoEntry: false });
      return stats ? Object.assign(stats, { name }) : [];
    });
  }
  return entries;
}
