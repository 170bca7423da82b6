import fs from 'node:fs';
import { toArray } from '../../text/bytes.js';
import { BLOCK_SIZE, readBlock, writeFully } from '../system.js';
import { finishNow, type Work } from '../work.js';
import { copyExtent, piecesOf, type Extent } from './copy.js';

/** A recovery file is a header, the new tail and the old tail. docs/files.md describes it. */
export const HEADER_SIZE = 256;

const MAGIC = 'sedge-recovery';
const VERSION = '1';

export interface Header {
  /** Where both tails start in the file. */
  readonly offset: number;
  readonly oldSize: number;
  readonly newSize: number;
  readonly inode: string;
  /** Of the old file, in nanoseconds. */
  readonly modified: string;
  /** Of the bytes just before the tail. */
  readonly leadChecksum: number;
}

export function crc32(data: Uint8Array, soFar = 0): number {
  return process.getBuiltinModule('node:zlib').crc32(data, soFar);
}

function* checksumOf(extent: Extent, soFar = 0): Work<number> {
  for (const [piece, offset] of piecesOf(extent)) {
    if (offset > 0) yield;
    soFar = crc32(piece, soFar);
  }
  return soFar;
}

export function leadChecksumOf(fd: number, offset: number): number {
  const length = Math.min(offset, BLOCK_SIZE);
  return finishNow(checksumOf({ fd, start: offset - length, length }));
}

export function newTail(fd: number, { offset, newSize }: Header): Extent {
  return { fd, start: HEADER_SIZE, length: newSize - offset };
}

export function oldTail(fd: number, { offset, oldSize, newSize }: Header): Extent {
  return { fd, start: HEADER_SIZE + newSize - offset, length: oldSize - offset };
}

function* headerText(fd: number, header: Header): Work<string> {
  const { offset, oldSize, newSize, inode, modified, leadChecksum } = header;
  const fields = [MAGIC, VERSION, offset, oldSize, newSize, inode, modified, leadChecksum].join(' ');
  const tails = { fd, start: HEADER_SIZE, length: newSize + oldSize - 2 * offset };
  const checksum = yield* checksumOf(tails, crc32(toArray(fields)));
  return `${fields} ${checksum}`.padEnd(HEADER_SIZE - 1) + '\n';
}

/** Comes after the tails: a file that has a header is complete. */
export function* writeHeader(fd: number, header: Header): Work {
  writeFully(fd, yield* headerText(fd, header), 0);
}

/** Undefined if the file was never completed. Throws if it cannot be trusted. */
export function readHeader(fd: number): Header | undefined {
  const text = readBlock(fd, HEADER_SIZE, 0);
  if (text === '' || text[HEADER_SIZE - 1] === '\0') return undefined;
  const [magic, version, ...fields] = text.split(' ');
  if (magic === MAGIC && version !== VERSION) throw new Error('it is from another version of sedge');
  const [offset, oldSize, newSize, , , leadChecksum] = fields.map(Number);
  const header = { offset, oldSize, newSize, inode: fields[3], modified: fields[4], leadChecksum };
  const hasItsSize = fs.fstatSync(fd).size === HEADER_SIZE + newSize + oldSize - 2 * offset;
  if (!hasItsSize || finishNow(headerText(fd, header)) !== text) throw new Error('it is damaged');
  return header;
}

/**
 * Writes the new tail into the file. What the file grows by goes first, so that a full disk is met before
 * any old byte is gone. `touch` is told how much of the old tail may have been written over.
 */
export function* writeTail(
  recoveryFd: number,
  header: Header,
  fd: number,
  touch?: (length: number) => void,
): Work {
  const { offset, oldSize, newSize } = header;
  const tail = newTail(recoveryFd, header);
  const shared = Math.min(oldSize, newSize) - offset;
  yield* copyExtent({ fd: tail.fd, start: tail.start + shared, length: tail.length - shared }, fd, oldSize);
  for (const [piece, at] of piecesOf({ ...tail, length: shared })) {
    if (at > 0) yield;
    touch?.(at + piece.length);
    writeFully(fd, piece, offset + at);
  }
  if (newSize < oldSize) fs.ftruncateSync(fd, newSize);
}
