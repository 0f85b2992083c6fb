import { PagingError } from "../core/error.js";
import type { Abilities } from "../core/source.js";
import { readCount, type CallbackResult } from "./callback.js";

/** What the callbacks of `byOffset` and `byPage` may return in place of a bare array. */
export interface CountedResult<T> extends CallbackResult<T> {
  /** Whether items follow this page. It settles the end with no total and no further request. */
  readonly hasMore?: boolean;
}

export interface CountedCursor {
  /** The format's version, since cursors are kept in links, caches and snapshots. */
  readonly v?: 1;
  /** An offset, or a page's number. */
  readonly at: number;
  /** The most items that one page of this walk has held. */
  readonly full?: number;
  /** The size asked for. Page numbers mean something only under one size. */
  readonly size?: number;
  /** All the steps back of this walk. A step back can lead to the same `at`, which must not look like a loop. */
  readonly removed?: number;
}

/** A bare number is a cursor too, so that an application can start at an offset or a page. */
export function readCursor(cursor: unknown): CountedCursor {
  const read = (cursor && typeof cursor === "object" ? cursor : { at: cursor }) as CountedCursor;
  const at = readCount(read.at);
  if ((read.v ?? 1) !== 1) throw new PagingError("cursor", "This cursor is of another version.");
  if (at === undefined)
    throw new PagingError("cursor", "This cursor is neither an offset nor a page number.");
  return { ...read, at };
}

export const countedAbilities = (end: boolean): Abilities => ({ before: true, index: true, end });

/**
 * Whether the list ends with this page, which reaches up to the index `reached`. With nothing else to go
 * by, fewer items than were asked for prove nothing, as the server may clamp the size. Fewer than it has
 * already served in one page (`full`) do.
 */
export function endsList(page: CountedResult<unknown>, reached: number, size: number, full = 0): boolean {
  const { items, total, estimated, hasMore } = page;
  if (!items.length) return true;
  if (hasMore != null) return !hasMore;
  if (total != null && !estimated) return reached >= total;
  return items.length < Math.min(size, full);
}

export function requireTotal({ total }: CountedResult<unknown>): number {
  if (total != null) return total;
  throw new PagingError("config", "To open a list at its end, the source must return { items, total }.");
}

export function cannotServe(kind: string): PagingError {
  return new PagingError("config", `This source cannot load a page by "${kind}".`, { parameter: kind });
}
