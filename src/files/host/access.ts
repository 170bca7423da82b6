import fs from 'node:fs';
import path from 'node:path';
import { Failure } from '../../failure.js';
import type { JobPermissions } from '../job.js';
import { isInside, physicalPath, Places, under } from '../paths.js';
import { isWindowsNull, statOf, toPath } from '../system.js';

export function denied(action: string, permission: keyof JobPermissions): Failure {
  return new Failure('DENIED', `the script may not ${action}`, { hint: `allow.${permission} grants that` });
}

/** Where a write to some name would land. */
export interface Destination {
  /** A name by which it can be opened. */
  readonly place: string;
  /** Free of links and `..`. */
  readonly physical: string;
  readonly existing?: fs.Stats;
  /** Or a pipe. It cannot be replaced. */
  readonly isDevice: boolean;
}

function destinationOf(place: string, physical: string, existing: fs.Stats | undefined): Destination {
  return { place, physical, existing, isDevice: existing?.isFile() === false };
}

/** Decides which files a script may reach. It judges where a name leads, never how it is spelled. */
export class AccessPolicy {
  private readonly places = new Places();
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly allow: JobPermissions,
    private readonly outputDir = '',
  ) {}

  /** Returns the name to open. */
  toRead(name: string): string {
    if (this.allow.read === true) return name;
    return this.require('read', name, () => physicalPath(name));
  }

  /** With `fromOutputDir`, a relative name starts there. A name that the data chose has to stay there. */
  toWrite(name: string, nameIsConstant: boolean, fromOutputDir: boolean): Destination {
    if (!this.allow.write) throw denied(`write to ${name}`, 'write');
    if (name === '') throw new Failure('IO', "can't write to a file whose name is empty");
    // A name from the data means a file, so that nothing is thrown away by chance.
    const isHere = !fromOutputDir || (nameIsConstant && isWindowsNull(name));
    const destination = this.locate(
      isHere ? name : under(this.outputDir || (isWindowsNull(name) ? '.' : ''), name),
    );
    const { physical } = destination;
    if (!nameIsConstant && !isInside(this.physicalFolder(this.outputDir), physical)) {
      const message = `can't write to ${name}: a computed name must stay inside --output-dir`;
      throw new Failure('RUNTIME', `${message} (${this.outputDir || 'the working directory'})`);
    }
    if (this.allow.write === true) return destination;
    return { ...destination, place: this.require('write', name, () => physical) };
  }

  locate(place: string): Destination {
    if (place.includes('\0')) throw new Error('a name cannot hold a NUL byte');
    if (place.endsWith('/') || place.endsWith(path.sep)) throw new Error('it is the name of a folder');
    if (isWindowsNull(place)) return { place, physical: '/dev/null', isDevice: true };
    const entry = this.places.ofEntry(place);
    const existing = fs.lstatSync(toPath(entry), { throwIfNoEntry: false });
    if (!existing?.isSymbolicLink()) return destinationOf(place, entry, existing);
    return destinationOf(place, physicalPath(entry), statOf(entry));
  }

  private require(permission: 'read' | 'write', name: string, locate: () => string): string {
    const folders = this.allow[permission];
    if (typeof folders === 'object') {
      const physical = locate();
      if (folders.some((folder) => isInside(this.physicalFolder(folder), physical))) return physical;
    }
    throw denied(`${permission === 'read' ? 'read' : 'write to'} ${name}`, permission);
  }

  private physicalFolder(folder: string): string {
    let physical = this.folders.get(folder);
    if (physical === undefined) this.folders.set(folder, (physical = physicalPath(folder || '.')));
    return physical;
  }
}
