import type { Page, Source } from "../core/source.js";
import { readResult, type Awaitable, type CallbackRequest } from "./callback.js";
import {
  cannotServe,
  countedAbilities,
  endsList,
  readCursor,
  requireTotal,
  type CountedResult,
} from "./counted.js";

export interface PageNumberRequest extends CallbackRequest {
  readonly page: number;
}

export interface PageNumberOptions {
  /** The number of the first page. 1 by default. */
  readonly firstPage?: number;
}

/** A source over an API with numbered pages. It can seek and go backwards. */
export function byPage<T>(
  load: (request: PageNumberRequest) => Awaitable<readonly T[] | CountedResult<T>>,
  { firstPage = 1 }: PageNumberOptions = {},
): Source<T> {
  /** For each size asked for, how many items the server is known to put on a page. */
  const served = new Map<number, number>();

  return {
    can: countedAbilities(true),
    async load({ position, size: wanted, query, signal }) {
      const cursor = "cursor" in position ? readCursor(position.cursor) : undefined;
      const size = cursor?.size ?? wanted;
      const fetchPage = async (skipped: number) =>
        readResult<T, CountedResult<T>>(await load({ ...query, page: firstPage + skipped, size, signal }));

      const replies = new Map<number, ReturnType<typeof fetchPage>>();
      function read(skipped: number): ReturnType<typeof fetchPage> {
        if (!replies.has(skipped)) replies.set(skipped, fetchPage(skipped));
        return replies.get(skipped)!;
      }

      /** The size of a full page. A short page may be the last or a clamped one: the first page tells. */
      async function measure(skipped: number): Promise<number> {
        const { items, total = 0, hasMore } = await read(skipped);
        const full = items.length >= size || (!skipped && (hasMore || total > items.length));
        if (full && items.length) served.set(size, items.length);
        else if (skipped) return served.get(size) ?? measure(0);
        return items.length || size;
      }

      async function pageAt(skipped: number, known?: number, removed?: number): Promise<Page<T>> {
        const result = await read(skipped);
        const { items, total, estimated } = result;
        const full = Math.max(known ?? (await measure(skipped)), items.length);
        const at = firstPage + skipped;
        const end = endsList(result, (skipped + 1) * full, Infinity, full);
        return {
          items,
          total,
          estimated,
          index: skipped * full,
          next: end ? null : { v: 1, at: at + 1, size, full, removed },
          previous: skipped ? { v: 1, at: at - 1, size, full } : null,
          can: countedAbilities(total !== undefined),
        };
      }

      async function holding(index: number): Promise<Page<T>> {
        const full = served.get(size) ?? (await measure(Math.floor(index / size)));
        return pageAt(Math.floor(index / full), full);
      }

      if (cursor) {
        const back = (position.kind === "after" && position.removed) || 0;
        const skipped = cursor.at - firstPage - Math.ceil(back / (cursor.full ?? size));
        return pageAt(Math.max(0, skipped), cursor.full, (cursor.removed ?? 0) + back || undefined);
      }
      if (position.kind === "start") return pageAt(0);
      if (position.kind === "index") return holding(position.index);
      if (position.kind !== "end") throw cannotServe(position.kind);
      await measure(0);
      return holding(Math.max(0, requireTotal(await read(0)) - 1));
    },
  };
}
