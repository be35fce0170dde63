// Keeps one worker busy with the newest state, and replaces a worker that takes too long.

const LIMIT_SECONDS = 5;
const GRACE_MILLISECONDS = 300; // for a search whose input has changed since

export class Searcher {
  #module;
  #answer;
  #worker;
  #timers = []; // not empty while the worker is busy
  #waiting;

  // `answer` is given {result} or {trouble}, only ever for the newest state.
  constructor(module, answer) {
    this.#module = module;
    this.#answer = answer;
  }

  ask(state) {
    if (this.#timers.length === 0) {
      this.#start(state);
      return;
    }
    if (!this.#waiting) this.#timers.push(setTimeout(() => this.#stop(), GRACE_MILLISECONDS));
    this.#waiting = state;
  }

  #start(state) {
    if (!this.#worker) {
      this.#worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
      this.#worker.onmessage = ({ data }) => this.#finish(data);
      this.#worker.onerror = () => this.#stop('The search could not be started in this browser.');
    }
    const late = `The search was stopped after ${LIMIT_SECONDS} seconds.`;
    this.#timers.push(setTimeout(() => this.#stop(late), LIMIT_SECONDS * 1000));
    this.#worker.postMessage({ module: this.#module, state });
  }

  #stop(trouble) {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#finish({ trouble });
  }

  #finish(outcome) {
    this.#timers.splice(0).forEach(clearTimeout);
    const next = this.#waiting;
    this.#waiting = undefined;
    if (next) this.#start(next);
    else this.#answer(outcome);
  }
}
