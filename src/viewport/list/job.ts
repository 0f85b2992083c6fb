import { PagingError, toPagingError } from "../../core/error.js";
import type { LoadResult } from "./options.js";

/** How long an indicator shows for an application that never says how a load went. */
const PATIENCE = 4000;

/** One of the application's loads, whichever way it tells how that goes. */
export interface Job {
  /** Pending while the load is under way. */
  running?: Promise<void>;
  error?: PagingError;
  run(begin: () => unknown): Promise<void>;
  /** The application says that the load has ended. */
  finish(result?: LoadResult): void;
  /** What the application's props show: its `loading`, and whether the items have changed. */
  observe(loading: boolean | undefined, hasNewItems: boolean): void;
  clear(): void;
}

export function createJob(onChange: (result?: unknown) => void): Job {
  let resolve: (() => void) | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** What will say that this load has ended. Without either, new items or the timer do. */
  let endsBy: "promise" | "loading" | undefined;
  let usesFinish = false;

  function clear(): void {
    clearTimeout(timer);
    resolve?.();
    job.running = job.error = endsBy = undefined;
  }

  function end(result?: unknown, cause?: unknown): void {
    clear();
    if (result === "fail") job.error = cause ? toPagingError(cause) : new PagingError("unknown", "");
    onChange(result);
  }

  const job: Job = {
    clear,
    run(begin) {
      clear();
      const running = (job.running = new Promise((done) => (resolve = done)));
      const ending = (result?: unknown, cause?: unknown) => job.running === running && end(result, cause);
      timer = setTimeout(() => endsBy || usesFinish || ending(), PATIENCE);
      onChange();
      try {
        const answer = begin() as PromiseLike<unknown> | undefined;
        if (answer?.then && job.running === running) endsBy = "promise";
        answer?.then?.(ending, (cause) => ending("fail", cause));
      } catch (cause) {
        ending("fail", cause);
      }
      return running;
    },
    finish(result) {
      usesFinish = true;
      end(result);
    },
    observe(loading, hasNewItems) {
      if (!job.running || endsBy === "promise") return;
      if (loading) endsBy = "loading";
      else if (endsBy || (hasNewItems && !usesFinish)) clear();
    },
  };
  return job;
}
