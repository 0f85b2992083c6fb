import { PagingError } from "./error.js";

export const cancelled = ({ reason }: AbortSignal): PagingError =>
  new PagingError("cancelled", "The request was cancelled.", { cause: reason });

/** Settles as `work` does, or rejects as soon as `signal` aborts, even if the work ignores it. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(cancelled(signal));
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
