/** A process can work below a folder that it may not search. Absolute names then lead nowhere, though relative ones do. */
import fs from 'node:fs';
import path from 'node:path';

/** `closed` is the folder above `here` that cannot be searched, with a slash at its end. */
let known: { readonly here: string; readonly closed: string | undefined } | undefined;

function canReach(name: string): boolean {
  try {
    return fs.statSync(name).isDirectory();
  } catch {
    return false;
  }
}

function closedFolderAbove(here: string): string | undefined {
  let folder = here;
  while (folder !== '/' && !canReach(folder)) folder = path.dirname(folder);
  return folder === here || folder === '/' ? undefined : `${folder}/`;
}

/** A name that leads to what an absolute one stands for. */
export function reachable(name: string): string {
  try {
    const here = process.cwd();
    if (known?.here !== here) known = { here, closed: closedFolderAbove(here) };
    return known.closed && name.startsWith(known.closed) ? path.relative(here, name) || '.' : name;
  } catch {
    // The working folder has been removed.
    return name;
  }
}
