import fs from 'node:fs';
import { fromArray, toText } from '../../text/bytes.js';
import { toPath } from '../system.js';
import { isOwnFile } from '../temporary.js';
import type { Filter } from './filter.js';

export type FolderEntry = Pick<fs.Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** What a walk and a glob work with. */
export interface SearchContext {
  readonly all: boolean;
  readonly filter: Filter;
  /** Reports a folder that cannot be read, and gives nothing for it. */
  list(folder: string): FolderEntry[];
}

/** What a folder holds, but for the temporary and recovery files of sedge itself. */
export function listFolder(folder: string): FolderEntry[] {
  const place = toPath(folder || '.');
  let entries: FolderEntry[] = fs.readdirSync(place, { withFileTypes: true });
  // Node has decoded the names, and has lost any byte that is not UTF-8.
  if (entries.some(({ name }) => name.includes('\ufffd'))) {
    const raw = fs.readdirSync(place, { withFileTypes: true, encoding: 'buffer' });
    entries = raw.map((entry) => Object.assign(entry, { name: toText(fromArray(entry.name)) }));
  }
  return entries.filter(({ name }) => !isOwnFile(name));
}
