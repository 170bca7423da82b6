/** Pipes and terminals that answer EAGAIN instead of waiting, so that a signal is heard while they are idle. */
import fs from 'node:fs';
import { toPath } from './system.js';

interface NodeStream {
  readonly isTTY?: boolean;
  readonly _handle?: { setBlocking?(isBlocking: boolean): void };
}

/** Those whose mode has been changed for all the processes that share them. Node opens a terminal anew by itself. */
const shared = new Set<NodeStream>();

/**
 * A descriptor of the same pipe or terminal. Opening it anew leaves alone the other processes that share it. That takes
 * `/proc`, and no socket. Otherwise Node's own stream for a standard descriptor makes that one non-blocking.
 */
export function withoutBlocking(fd: number, name: string | undefined, access: number): number {
  const { O_NONBLOCK, O_NOCTTY } = fs.constants;
  try {
    return fs.openSync(toPath(name ?? `/proc/self/fd/${fd}`), access | O_NONBLOCK | O_NOCTTY);
  } catch {
    // Windows has no such mode.
    if (fd > 1 || process.platform === 'win32') return fd;
    const stream: NodeStream = fd === 0 ? process.stdin : process.stdout;
    if (!stream.isTTY) shared.add(stream);
    return fd;
  }
}

/** For the shared ones. A command that inherits one makes it block. */
export function setBlocking(isBlocking: boolean): void {
  for (const stream of shared) stream._handle?.setBlocking?.(isBlocking);
}
