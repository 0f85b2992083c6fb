import { abortable, cancelled } from "../core/abortable.js";
import { PagingError, toPagingError } from "../core/error.js";
import type { Page, PageRequest, Source } from "../core/source.js";
import { readRetryAfter } from "./retry-after.js";

/** Times are in milliseconds. */
export interface RetryOptions {
  /** How often to try in all. 3 by default. */
  readonly attempts?: number;
  /** The first wait, which doubles each time. 1 s by default. */
  readonly delay?: number;
  /** The longest wait, unless the server asks for more. 30 s by default. */
  readonly maxDelay?: number;
  /** The share of a wait that is added at random, so that clients do not return together. 0.25 by default. */
  readonly jitter?: number;
  /** Whether to try again after this attempt, counted from 1. By default, `error.retryable`. */
  readonly retryIf?: (error: PagingError, attempt: number) => boolean;
  /** How long one attempt may take. 30 s by default; `Infinity` for no limit. */
  readonly timeout?: number;
  /** A longer `Retry-After` fails at once, with the wait in `error.retryAfter`. 15 minutes by default. */
  readonly maxRetryAfter?: number;
}

/** A longer timer would fire at once. */
const MAX_TIMER = 2 ** 31 - 1;

/** HTTP clients throw errors that hold the reply's headers, as `Headers` or as a plain object. */
function waitAskedBy({ retryAfter, cause }: PagingError): number | undefined {
  const { response, headers = response?.headers } = Object(cause);
  if (retryAfter !== undefined || !headers) return retryAfter;
  const get = (name: string) => {
    const value: unknown =
      headers.get?.(name) ?? Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1];
    return value == null ? null : String(value);
  };
  return readRetryAfter({ get });
}

async function sleep(delay: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const elapsed = new Promise((resolve) => (timer = setTimeout(resolve, Math.min(delay, MAX_TIMER))));
  await abortable(elapsed, signal).finally(() => clearTimeout(timer));
}

async function attemptOnce<T, Cursor>(
  source: Source<T, Cursor>,
  request: PageRequest<T, Cursor>,
  timeout: number,
): Promise<Page<T, Cursor>> {
  const own = new AbortController();
  const signal = AbortSignal.any([request.signal, own.signal]);
  const timer = timeout > MAX_TIMER ? undefined : setTimeout(() => own.abort(), timeout);
  const update: typeof request.update = (page) => void (signal.aborted || request.update(page));
  try {
    return await abortable(Promise.resolve(source.load({ ...request, signal, update })), signal);
  } catch (cause) {
    if (request.signal.aborted) throw cancelled(request.signal);
    if (own.signal.aborted)
      throw new PagingError("timeout", `No reply within ${timeout} ms. Raise { timeout } to wait longer.`);
    own.abort();
    throw cause;
  } finally {
    clearTimeout(timer);
  }
}

/** Tries a failed load again, with exponential backoff. An abort ends the wait at once. */
export function withRetry<T, Cursor>(
  source: Source<T, Cursor>,
  options: RetryOptions = {},
): Source<T, Cursor> {
  const { attempts = 3, delay: firstDelay = 1000, maxDelay = 30_000, jitter = 0.25 } = options;
  const { timeout = 30_000, maxRetryAfter = 900_000, retryIf = (error) => error.retryable } = options;
  for (const [name, value] of Object.entries({
    attempts,
    delay: firstDelay,
    maxDelay,
    jitter,
    timeout,
    maxRetryAfter,
  })) {
    const least = Number(name === "attempts" || name === "timeout");
    if (!(value >= least))
      throw new PagingError("config", `withRetry's ${name} must be a number from ${least}, not ${value}.`);
  }

  return {
    id: source.id,
    can: source.can,
    async load(request) {
      for (let attempt = 1; ; attempt++) {
        if (request.signal.aborted) throw cancelled(request.signal);
        try {
          return await attemptOnce(source, request, timeout);
        } catch (cause) {
          const error = toPagingError(cause);
          const asked = waitAskedBy(error);
          if (asked !== undefined) Object.assign(error, { retryAfter: asked });
          const spent = request.signal.aborted || attempt >= attempts || (asked ?? 0) > maxRetryAfter;
          if (spent || !retryIf(error, attempt)) throw error;
          const backoff = firstDelay * 2 ** Math.min(attempt - 1, 64) * (1 + jitter * Math.random());
          // "Retry-After: 0" from an overloaded server must not become a tight loop.
          const delay = asked || Math.round(Math.min(maxDelay, backoff));
          request.emit({ type: "retry", attempt, delay, error });
          await sleep(delay, request.signal);
        }
      }
    },
  };
}
