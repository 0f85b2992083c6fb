export type ErrorKind =
  | "network"
  | "timeout"
  | "http"
  | "rate-limit"
  | "parse"
  | "cursor"
  | "cancelled"
  | "config"
  | "unknown";

export interface ErrorDetails {
  cause?: unknown;
  /** Overrides what the kind and the status imply. */
  retryable?: boolean;
  /** The HTTP status. */
  status?: number;
  /** How long the server asked to be left alone, in milliseconds. */
  retryAfter?: number;
  /** The part of the request at fault, in the wire format's words: `sort`, `filter[age][gt]`. */
  parameter?: string;
}

/** Every failure that Unspool reports. */
export class PagingError extends Error {
  override readonly name = "PagingError";
  declare readonly kind: ErrorKind;
  /** Whether the same request could succeed later. */
  declare readonly retryable: boolean;
  declare readonly status?: number;
  declare readonly retryAfter?: number;
  declare readonly parameter?: string;

  constructor(kind: ErrorKind, message: string, { cause, retryable, ...details }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    const { status = 500 } = details;
    retryable ??=
      kind === "http" ? status >= 500 || status === 408 : !/parse|cursor|cancel|config/.test(kind);
    Object.assign(this, details, { kind, retryable });
  }
}

interface Thrown {
  name?: string;
  message?: string;
  status?: unknown;
  response?: { status?: unknown };
  /** tRPC's. */
  data?: { httpStatus?: unknown };
}

/** Classifies whatever a source threw, such as the errors of `fetch` and of common HTTP clients. */
export function toPagingError(cause: unknown): PagingError {
  if (cause instanceof PagingError) return cause;
  const thrown: Thrown = Object(cause);
  const { name } = thrown;
  const status = thrown.status ?? thrown.response?.status ?? thrown.data?.httpStatus;
  if (typeof status === "number" && status >= 400) {
    const message = thrown.message ?? `The server answered ${status}.`;
    return new PagingError(status === 429 ? "rate-limit" : "http", message, { cause, status });
  }
  const message = thrown.message ?? String(cause);
  let kind: ErrorKind = "unknown";
  if (name === "AbortError") kind = "cancelled";
  else if (name === "TimeoutError") kind = "timeout";
  else if (name === "SyntaxError") kind = "parse";
  // A failed fetch is a bare TypeError, worded differently by each engine.
  else if (/failed to fetch|fetch failed|load failed|network ?error/i.test(message)) kind = "network";
  return new PagingError(kind, message, { cause });
}
