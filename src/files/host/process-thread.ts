/**
 * Node streams to a child process, and hears of its end, only through an event loop, and a script cannot give
 * its own a turn in the middle of a statement. So another thread tends the children, and this one waits for it.
 */
import type { ChildProcess, SpawnOptions } from 'node:child_process';
import type { MessagePort } from 'node:worker_threads';

export interface Exit {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
}

/** Each takes the number that `start` gave to the child. */
interface Services {
  start(script: string, options: SpawnOptions): Promise<number>;
  /** Tells whether the child is still reading. */
  write(child: number, bytes: Uint8Array): Promise<boolean>;
  read(child: number): Promise<Uint8Array | undefined>;
  finish(child: number): Promise<Exit>;
}

interface Child {
  readonly child: ChildProcess;
  readonly exit: Promise<Exit>;
  readonly chunks?: AsyncIterator<Uint8Array, undefined>;
}

interface Line {
  readonly port: MessagePort;
  /** Set to 1 when an answer has been posted. */
  readonly bell: Int32Array;
}

/** The other thread. It is sent there as text, so it can use nothing from around it, such as a compiler's helpers. */
function serve(): void {
  const { port, bell } = process.getBuiltinModule('node:worker_threads').workerData as Line;
  const { spawn } = process.getBuiltinModule('node:child_process');
  const { once } = process.getBuiltinModule('node:events');
  const children = new Map<number, Child>();
  let count = 0;
  const services: Services = {
    async start(script, options) {
      const child = spawn(script, options);
      const exit = new Promise<Exit>((done) =>
        child.on('exit', (status, signal) => done({ status, signal })),
      );
      child.stdin?.on('error', () => {});
      // Without a listener, what is still unread when the child ends would be thrown away.
      child.stdout?.on('readable', () => {}).on('error', () => {});
      await once(child, 'spawn');
      children.set(++count, { child, exit, chunks: child.stdout?.[Symbol.asyncIterator]() });
      return count;
    },
    async write(number, bytes) {
      const { stdin } = (children.get(number) as Child).child;
      if (!stdin?.writable) return false;
      // Bun tells of a broken pipe only by an event.
      const outcome = await new Promise((done) =>
        stdin.once('close', done).write(bytes, (error) => {
          stdin.off('close', done);
          done(error ?? 'written');
        }),
      );
      return outcome === 'written';
    },
    async read(number) {
      return (await children.get(number)?.chunks?.next())?.value;
    },
    finish(number) {
      const { child, exit } = children.get(number) as Child;
      children.delete(number);
      child.stdin?.end();
      // It writes to a socket, whose closing it would take for an error, where a pipe's would end it quietly.
      if (child.stdout && child.stdout.readableLength >= child.stdout.readableHighWaterMark)
        child.kill('SIGPIPE');
      child.stdout?.destroy();
      return exit;
    },
  };
  port.on('message', async ([name, ...args]: [keyof Services, ...unknown[]]) => {
    try {
      port.postMessage({ value: await Reflect.apply(services[name], services, args) });
    } catch (error) {
      port.postMessage({ error });
    }
    Atomics.store(bell, 0, 1);
    Atomics.notify(bell, 0);
  });
}

let line: Line | undefined;

function startThread(): Line {
  const { MessageChannel, Worker } = process.getBuiltinModule('node:worker_threads');
  const { port1, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  // With streams of its own, it leaves the standard descriptors in the mode that they have.
  const options = { eval: true, execArgv: [], env: {}, stdout: true, stderr: true };
  new Worker(`(${serve})()`, {
    ...options,
    workerData: { port: port2, bell },
    transferList: [port2],
  }).unref();
  return { port: port1, bell };
}

/** Has the other thread do something, and waits until it has. */
export function ask<Name extends keyof Services>(
  name: Name,
  ...args: Parameters<Services[Name]>
): Awaited<ReturnType<Services[Name]>> {
  const { port, bell } = (line ??= startThread());
  Atomics.store(bell, 0, 0);
  port.postMessage([name, ...args]);
  while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
  const { value, error } =
    process.getBuiltinModule('node:worker_threads').receiveMessageOnPort(port)?.message ?? {};
  if (error) throw error;
  return value;
}
