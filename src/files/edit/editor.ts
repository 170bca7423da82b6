/**
 * Editing in place. The `Editor` gives each file an `Edit`, which compares the new content with the old and
 * at the first difference starts a `Draft`: a replacement for `-i`, an overwrite with its recovery file and
 * lock, a creation for `--create`, or a preview for `--diff`. Under `--confirm` a review comes before the draft.
 */
import fs from 'node:fs';
import type { TextRules } from '../../text/rules.js';
import type { EditSink } from '../../runtime/ports.js';
import type { Found } from '../find/found.js';
import { MissingFile, type RegularFile } from '../input/regular-file.js';
import type { FileJob, InPlaceOptions } from '../job.js';
import { followLinks, Places } from '../paths.js';
import { attempt, cannot, isMissing, toPath } from '../system.js';
import type { Schedule, Work } from '../work.js';
import { backupName, copyBackup } from './backup.js';
import { Creation } from './creation.js';
import { Edit, type Change, type Draft } from './edit.js';
import { warningOfMixture } from './mixed-encodings.js';
import { Overwrite } from './overwrite.js';
import { NO_DRAFT, Preview } from './preview.js';
import { Recovery } from './recover.js';
import { BackgroundCloser, FileReplacement } from './replacement.js';
import { Review, Reviewer } from './review.js';

/** The file that an input stands for. */
interface EditTarget {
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
  private readonly notUtf8 = new WeakSet<RegularFile>();
  private readonly closer: BackgroundCloser;
  private readonly recovery: Recovery;
  private readonly warn = (message: string): void => this.job.listener.warning(message);
  private readonly writes: boolean;
  private readonly reviewer?: Reviewer;
  /** A single walk leads to no file twice, so none has to be remembered. */
  private readonly meetsEachOnce: boolean;

  constructor(
    private readonly options: InPlaceOptions,
    private readonly job: FileJob,
    private readonly schedule: Schedule,
    /** How the script reads and writes text. Without it, a diff compares bytes. */
    private readonly text?: TextRules,
  ) {
    this.closer = new BackgroundCloser(schedule);
    this.recovery = new Recovery(this.warn);
    this.writes = options.mode === 'replace' || options.mode === 'overwrite';
    const isOneWalk = job.operands.length === 1 && job.operands[0].kind === 'tree' && !job.isAwk;
    this.meetsEachOnce = isOneWalk && options.mode !== 'overwrite' && !options.backup;
    this.reviewer = job.confirm && new Reviewer(job.confirm, schedule);
  }

  /** Whether nothing has to be done for a file, not even a recovery, unless its content changes. */
  mayPassOver(found: Found): boolean {
    return !this.options.backup && this.seemsWhole(found);
  }

  /** The name of the file to edit for an input, or undefined if it has had its turn. */
  claim(found: Found): string | undefined {
    if (this.reviewer?.hasQuit) return undefined;
    const target = this.meetsEachOnce && found.search ? undefined : this.targetOf(found);
    if (target && !take(target, this.taken)) return undefined;
    const { name } = target ?? found;
    if (this.seemsWhole(found)) return name;
    if (!this.writes) this.recovery.mention(name);
    this.prepare(name);
    return name;
  }

  /** Makes a file whole before it is read. */
  prepare(name: string): void {
    if (this.writes) this.recovery.makeWhole(name);
  }

  /** What `claim` will answer for each of the inputs to come. */
  previewClaims(inputs: readonly Found[]): (string | undefined)[] {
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

  edit(found: Found, original: RegularFile): EditSink {
    const { name } = found;
    const { job, schedule, unfinished, warn, reviewer } = this;
    const { listener, fsync = false } = job;
    const backup = original instanceof MissingFile ? undefined : this.backupOf(original.name);
    let review: Review | undefined;
    let listenerError: unknown;
    const show = (lines: string): void => {
      try {
        listener.diff?.(name, lines);
      } catch (error) {
        throw (listenerError = error);
      }
    };
    const draftOf = (change: Change): Draft => {
      const draft = this.createDraft(change, show);
      return this.writes ? warningOfMixture(draft, change, () => this.notUtf8.has(original)) : draft;
    };
    const edit = new Edit(
      original,
      {
        changed: (offset) => {
          // Another run may have begun to overwrite it since the walk.
          if (this.seemsWhole(found)) this.prepare(original.name);
          const change = { original, offset, backup, fsync, schedule, warn };
          if (!reviewer || reviewer.acceptsAll) return draftOf(change);
          return (review = new Review(name, change, reviewer, draftOf, this.text));
        },
        unchanged: () => copyBackup({ original, backup, fsync, schedule, warn }),
        dropped: () => unfinished.delete(original),
        done(changed) {
          unfinished.delete(original);
          listener.edited?.(name, review?.hasAccepted ?? changed);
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

  noteNotUtf8(file: RegularFile): void {
    this.notUtf8.add(file);
  }

  /** Such a file is closed when its edit ends. */
  isEditing(file: RegularFile): boolean {
    return this.unfinished.has(file);
  }

  finish(): Work {
    return this.closer.finish();
  }

  close(): void {
    for (const edit of this.unfinished.values()) edit.cancel();
    this.closer.start();
  }

  /** Asking for a recovery file takes as long as reading a small file, and a walk would have seen one. */
  private seemsWhole({ search }: Found): boolean {
    return search?.isWalk === true && !search.hasMetOwnFiles && !this.recovery.usesPrivateFolders;
  }

  private createDraft(change: Change, show: (lines: string) => void): Draft {
    if (this.writes && change.original instanceof MissingFile) return new Creation(change);
    switch (this.options.mode) {
      case 'replace':
        return new FileReplacement(change, this.closer);
      case 'overwrite':
        return new Overwrite(change);
      case 'diff':
        return new Preview(change, show, this.text);
      case 'check':
        return NO_DRAFT;
    }
  }

  private targetOf({ name: given, search }: Found): EditTarget {
    const { mode, followSymlinks = true, create } = this.options;
    const isNew = (name: string): boolean => create === true && !search && isMissing(name);
    const mayBeLink = !search?.isWalk && !isNew(given) && (followSymlinks || mode === 'overwrite');
    const name = mayBeLink && fs.lstatSync(toPath(given)).isSymbolicLink() ? followLinks(given) : given;
    const isRepeatable = mode === 'replace' && !search && name === given;
    if (mode !== 'overwrite' || isNew(name)) return { name, key: this.places.ofEntry(name), isRepeatable };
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

function take({ key, isRepeatable }: EditTarget, taken: Map<string, boolean>): boolean {
  const mayRepeat = taken.get(key);
  if (mayRepeat === undefined) taken.set(key, isRepeatable);
  return mayRepeat === undefined || (mayRepeat && isRepeatable);
}
