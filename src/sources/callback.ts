import { PagingError } from "../core/error.js";
import type { Query } from "../core/query.js";

/** What every source callback is told, besides which page to fetch. */
export interface CallbackRequest extends Query {
  /** How many items are wanted. */
  readonly size: number;
  readonly signal: AbortSignal;
}

export interface CallbackResult<T> {
  readonly items: readonly T[];
  readonly total?: number | null;
  /** `total` is an estimate. */
  readonly estimated?: boolean;
}

export type Awaitable<T> = T | PromiseLike<T>;

/** A count as APIs send one: a number or its digits. Undefined for -1, "*", null and the like. */
export function readCount(value: unknown): number | undefined {
  return typeof value !== "object" && /^\s*\d+\s*$/.test(String(value)) ? Number(value) : undefined;
}

/** Checks the shape of what a callback returned. */
export function readResult<T, Result extends CallbackResult<T>>(
  result: readonly T[] | Result,
): Partial<Omit<Result, "total">> & { items: readonly T[]; total?: number } {
  const page = (Array.isArray(result) ? { items: result } : result) as Result | undefined;
  if (Array.isArray(page?.items)) return { ...page, total: readCount(page.total) };
  const keys = page && typeof page === "object" ? Object.keys(page) : [];
  const found = keys.length ? `{ ${keys.join(", ")} }` : (page?.constructor?.name ?? page);
  throw new PagingError("config", `The source must return an array or { items }, but returned ${found}.`);
}
