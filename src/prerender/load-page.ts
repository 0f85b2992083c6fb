import type { Pager } from "../elements/prerendered.js";

/** A source that cannot seek is read from its start for every page, so only this many rows deep. */
const MAX_WALK = 10_000;
const ONLY_THESE = { before: 0, after: 0 };

export interface LoadedPage {
  /** From 1. */
  readonly page: number;
  readonly pageCount: number | undefined;
  readonly hasNext: boolean;
  /** The indexes of its first row and its last. */
  readonly from: number;
  readonly to: number;
}

/** A page's number as a URL spells it. Undefined if it is not one. */
export function readPageNumber(text: string | null): number | undefined {
  if (!text?.trim()) return 1;
  return /^\s*0*[1-9]\d{0,11}\s*$/.test(text) ? Number(text) : undefined;
}

/** Shows these rows to the pager, for as long as that brings them nearer. Returns whether it had to walk. */
async function reach(pager: Pager<unknown>, from: number, to: number): Promise<boolean> {
  let walked = false;
  for (let count = -1; count !== pager.state.count && !(walked && to >= MAX_WALK);) {
    count = pager.state.count;
    await pager.show(from, to, ONLY_THESE);
    const { state } = pager;
    if (state.error) throw state.error;
    if (state.rowAt(Math.min(to, state.count - 1)) && (state.count > to || state.next.status === "end"))
      break;
    walked ||= state.count <= from;
  }
  return walked;
}

/**
 * Loads a page of rows, and `lead` rows before it. Resolves to undefined if there is no such page, and
 * rejects if the source fails.
 */
export async function loadPage(
  pager: Pager<unknown>,
  page: number,
  size: number,
  lead: number,
): Promise<LoadedPage | undefined> {
  const from = (page - 1) * size;
  const walked = await reach(pager, Math.max(from - lead, 0), from + size - 1);
  const { count, total, estimated, next, rowAt } = pager.state;
  if (page > 1 && !rowAt(from)) return undefined;
  const to = Math.min(from + size, count) - 1;
  const hasMore =
    to + 1 < count || (next.status !== "end" && (total === undefined || estimated || total > count));
  const exact = next.status === "end" ? count : estimated ? undefined : total;
  return {
    page,
    pageCount: exact && Math.ceil(exact / size),
    hasNext: hasMore && !(walked && to + size >= MAX_WALK),
    from,
    to,
  };
}

/** Loads the rows that a chat opens with. */
export async function loadEnd(pager: Pager<unknown>): Promise<LoadedPage> {
  await pager.start();
  const { error, count } = pager.state;
  if (error) throw error;
  return { page: 1, pageCount: 1, hasNext: false, from: Math.max(count - 1, 0), to: count - 1 };
}

/**
 * A small snapshot that holds the page. The pager is left as that snapshot restores it, so the server
 * renders just what the browser will.
 */
export function snapshotOf(pager: Pager<unknown>, { from, to }: LoadedPage, size: number): unknown {
  const { items, rowAt } = pager.state;
  const indexes = Array.from({ length: to - from + 1 }, (_, at) => from + at);
  const unreadable = indexes.map((index) => rowAt(index)?.error).find(Boolean);
  if (unreadable) throw unreadable;
  const whole = pager.snapshot({ index: from, maxItems: Infinity });
  // A snapshot keeps the source's pages whole, and those can be of any size.
  for (let maxItems = 2 * size; maxItems < items.length; maxItems *= 2) {
    const smaller = pager.snapshot({ index: from, maxItems });
    if (pager.restore(smaller) && indexes.every((index) => pager.state.rowAt(index))) return smaller;
    pager.restore(whole);
  }
  pager.restore(whole);
  return whole;
}
