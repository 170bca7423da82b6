/* global Worker */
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
  #worker;
  #deadline;
  #isBusy = false;

  constructor(onResult) {
    this.onResult = onResult;
  }

  run(state) {
    this.cancel();
    this.#worker ??= this.#startWorker();
    this.#isBusy = true;
    this.#worker.postMessage(state);
  }

  cancel() {
    if (!this.#isBusy) return;
    clearTimeout(this.#deadline);
    this.#worker.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }

  #startWorker() {
    const worker = new Worker('worker.js');
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = () => this.#giveUp(NO_ENGINE);
    return worker;
  }

  #receive(message) {
    // The time that the engine takes to load is not the script's.
    if (message === 'started') {
      this.#deadline = setTimeout(() => this.#giveUp(TOO_LONG), MOST_SECONDS * 1000);
      return;
    }
    clearTimeout(this.#deadline);
    this.#isBusy = false;
    this.onResult(message);
  }

  #giveUp(problem) {
    this.cancel();
    this.onResult({ problem });
  }
}
