import type { Evaluation, Problem } from './evaluate.js';
import type { PageState } from './state.js';

const MOST_SECONDS = 3;

const TOO_LONG = {
  reason: `the script was stopped after ${MOST_SECONDS} seconds`,
  hint: 'it may be in an endless loop',
};
const NO_ENGINE = {
  reason: 'the engine could not be loaded',
  hint: 'start the page with npm run playground',
};

/** Runs scripts in a worker, which can be stopped whatever it is doing. Only the latest run is reported. */
export class Runner {
  private worker?: Worker;
  private deadline?: number;
  private isBusy = false;

  constructor(private readonly onResult: (result: Evaluation) => void) {}

  run(state: PageState): void {
    this.cancel();
    this.worker ??= this.startWorker();
    this.isBusy = true;
    this.worker.postMessage(state);
  }

  cancel(): void {
    if (!this.isBusy) return;
    clearTimeout(this.deadline);
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }

  private startWorker(): Worker {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }) => worker === this.worker && this.receive(data);
    worker.onerror = () => this.giveUp(NO_ENGINE);
    return worker;
  }

  private receive(message: 'started' | Evaluation): void {
    // The time that the engine takes to load is not the script's.
    if (message === 'started') {
      this.deadline = window.setTimeout(() => this.giveUp(TOO_LONG), MOST_SECONDS * 1000);
      return;
    }
    clearTimeout(this.deadline);
    this.isBusy = false;
    this.onResult(message);
  }

  private giveUp(problem: Problem): void {
    this.cancel();
    this.onResult({ problem });
  }
}
