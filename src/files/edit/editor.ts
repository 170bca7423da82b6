import fs from 'node:fs';
import type { EditSink } from '../../vm/ports.js';
import type { Found } from '../find/found.js';
import type { RegularFile } from '../input/regular-file.js';
import type { FileJob, InPlaceOptions } from '../job.js';
import { followLinks, Places } from '../paths.js';
import { attempt, cannot, toPath } from '../system.js';
import type { Schedule, Work } from '../work.js';
import { backupName, copyBackup } from './backup.js';
import type { Change, Draft } from './draft.js';
import { Edit } from './edit.js';
import { Overwrite } from './overwrite.js';
import { NO_DRAFT, Preview } from './preview.js';
import { needsRecovery, recover } from './recover.js';
import { Releaser } from './releaser.js';
import { Replacement } from './replacement.js';

/** The file that an input stands for. */
interface Target {
  readonly name: string;
  /** The same for all ways to one file. */
  readonly key: string;
  /** Named by the user, with no link between. GNU sed edits such a file as often as it is named. */
  readonly isRepeatable: boolean;
}

/** Edits the files of a job in place, or looks at what that would do. */
export class Editor {
  private readonly places = new Places();
  /** Whether each file so far may be edited again. */
  private readonly taken = new Map<string, boolean>();
  private readonly unfinished = new Map<RegularFile, Edit>();
  private readonly releaser: Releaser;
  private readonly writes: boolean;

  constructor(
    private readonly options: InPlaceOptions,
    private readonly job: FileJob,
    private readonly schedule: Schedule,
  ) {
    this.releaser = new Releaser(schedule);
    this.writes = options.mode === 'replace' || options.mode === 'overwrite';
  }

  /** The name of the file to edit for an input, or undefined if it has had its turn. */
  claim(found: Found): string | undefined {
    const target = this.targetOf(found);
    if (!take(target, this.taken)) return undefined;
    if (!this.writes && needsRecovery(target.name))
      this.job.listener.warning(
        `a write to ${target.name} was interrupted; the next in-place run completes it`,
      );
    this.prepare(target.name);
    return target.name;
  }

  /** Makes a file whole before it is read. */
  prepare(name: string): void {
    if (this.writes && needsRecovery(name)) recover(name, (message) => this.job.listener.warning(message));
  }

  /** What `claim` will answer for each of the inputs to come. */
  foresee(inputs: readonly Found[]): (string | undefined)[] {
    const taken = new Map(this.taken);
    return inputs.map((found) => {
      let name: string | undefined;
      attempt(() => {
        const target = this.targetOf(found);
        if (take(target, taken)) name = target.name;
      });
      return name;
    });
  }

  edit(name: string, original: RegularFile): EditSink {
    const { job, schedule, unfinished } = this;
    const { listener, fsync = false } = job;
    const backup = this.backupOf(original.name);
    let listenerError: unknown;
    const show = (lines: string): void => {
      try {
        listener.diff?.(name, lines);
      } catch (error) {
        throw (listenerError = error);
      }
    };
    const edit = new Edit(
      original,
      {
        changed: (offset) => this.createDraft({ original, offset, backup, fsync, schedule }, show),
        unchanged: () => copyBackup({ original, backup, fsync, schedule }),
        dropped: () => unfinished.delete(original),
        done(changed) {
          unfinished.delete(original);
          listener.edited?.(name, changed);
        },
        failed(error) {
          unfinished.delete(original);
          // That the diff cannot be shown is no fault of this file.
          if (error === listenerError) throw error;
          listener.problem(cannot(`edit ${name}`, error));
        },
      },
      schedule,
    );
    unfinished.set(original, edit);
    return edit;
  }

  /** Such a file is closed when its edit ends. */
  isEditing(file: RegularFile): boolean {
    return this.unfinished.has(file);
  }

  finish(): Work {
    return this.releaser.finish();
  }

  close(): void {
    for (const edit of this.unfinished.values()) edit.cancel();
  }

  private createDraft(change: Change, show: (lines: string) => void): Draft {
    switch (this.options.mode) {
      case 'replace':
        return new Replacement(change, this.releaser);
      case 'overwrite':
        return new Overwrite(change);
      case 'diff':
        return new Preview(change, show);
      case 'check':
        return NO_DRAFT;
    }
  }

  private targetOf({ name: given, search }: Found): Target {
    const { mode, followSymlinks = true } = this.options;
    const mayBeLink = !search?.isWalk && (followSymlinks || mode === 'overwrite');
    const name = mayBeLink && fs.lstatSync(toPath(given)).isSymbolicLink() ? followLinks(given) : given;
    const isRepeatable = mode === 'replace' && !search && name === given;
    if (mode !== 'overwrite') return { name, key: this.places.ofEntry(name), isRepeatable };
    // Hard links are one file here.
    const { dev, ino } = fs.statSync(toPath(name), { bigint: true });
    return { name, key: `${dev}:${ino}`, isRepeatable };
  }

  private backupOf(name: string): string | undefined {
    const suffix = this.options.backup;
    if (!suffix || !this.writes) return undefined;
    const backup = backupName(name, suffix);
    const key = this.places.ofEntry(backup);
    if (key === this.places.ofEntry(name)) return undefined;
    // A search may have found the backup of an earlier run, which is now this one's.
    if (!this.taken.has(key)) this.taken.set(key, true);
    return backup;
  }
}

function take({ key, isRepeatable }: Target, taken: Map<string, boolean>): boolean {
  const mayRepeat = taken.get(key);
  if (mayRepeat === undefined) taken.set(key, isRepeatable);
  return mayRepeat === undefined || (mayRepeat && isRepeatable);
}
