/** One job's turn. It can be interrupted only while it waits on the application. */
export interface Turn {
  readonly signal: AbortSignal;
  /** Awaits the application's `work`, and throws the signal's reason if interrupted meanwhile. */
  wait<Value>(work: () => Value | PromiseLike<Value>, onSlow?: () => void): Promise<Value>;
}

const isThenable = (value: unknown) => typeof Object(value).then === "function";

/** Runs jobs one at a time, in order, and never in the tick that adds them. */
export class Queue {
  #tail: Promise<unknown> = Promise.resolve();
  #waiting: AbortController | undefined;

  add<Value>(job: (turn: Turn) => Promise<Value>): Promise<Value> {
    const controller = new AbortController();
    const { signal } = controller;
    const aborted = new Promise<void>((resolve) => signal.addEventListener("abort", () => resolve()));
    const wait: Turn["wait"] = async (work, onSlow) => {
      this.#waiting = controller;
      try {
        const outcome = work();
        if (isThenable(outcome)) {
          onSlow?.();
          await Promise.race([outcome, aborted]);
        }
        if (signal.aborted) throw signal.reason;
        return outcome;
      } finally {
        this.#waiting = undefined;
      }
    };
    const done = this.#tail.then(() => job({ signal, wait }));
    this.#tail = done.catch(() => {});
    // A promise of the caller's own, so that a failure which nobody handles is still reported.
    return done.then();
  }

  /** Gives up on a job that is waiting, so that a slow guard or download holds up nobody. */
  interrupt(): void {
    this.#waiting?.abort();
  }

  /** Resolves once no job is left, counting those that are added meanwhile. */
  async settled(): Promise<void> {
    for (let tail; tail !== this.#tail;) await (tail = this.#tail);
  }
}
