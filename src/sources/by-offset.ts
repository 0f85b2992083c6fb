import type { Page, Source } from "../core/source.js";
import { readResult, type Awaitable, type CallbackRequest } from "./callback.js";
import {
  cannotServe,
  countedAbilities,
  endsList,
  readCursor,
  requireTotal,
  type CountedCursor,
  type CountedResult,
} from "./counted.js";

export interface OffsetRequest extends CallbackRequest {
  /** How many items to skip. */
  readonly offset: number;
}

/** A source over an API that skips a number of items. It can seek and go backwards. */
export function byOffset<T>(
  load: (request: OffsetRequest) => Awaitable<readonly T[] | CountedResult<T>>,
): Source<T> {
  return {
    can: countedAbilities(true),
    async load({ position, size, query, signal }) {
      const read = async (offset: number, size: number) =>
        readResult<T, CountedResult<T>>(await load({ ...query, offset, size, signal }));
      type Result = Awaited<ReturnType<typeof read>>;

      function toPage(result: Result, { at, full = 0, removed }: CountedCursor, end: boolean): Page<T> {
        const { items, total, estimated } = result;
        return {
          items,
          total,
          estimated,
          index: at,
          next: end ? null : { v: 1, at: at + items.length, full, removed },
          previous: at ? { v: 1, at } : null,
          can: countedAbilities(total !== undefined),
        };
      }

      async function from(cursor: CountedCursor): Promise<Page<T>> {
        const result = await read(cursor.at, size);
        const full = Math.max(cursor.full ?? 0, result.items.length);
        return toPage(
          result,
          { ...cursor, full },
          endsList(result, cursor.at + result.items.length, size, cursor.full),
        );
      }

      async function upTo(end: number): Promise<Page<T>> {
        const at = Math.max(0, end - size);
        let items: T[] = [];
        let result: Result;
        let full = 0;
        // A server that clamps the size would leave a hole between this page and the one below it.
        do {
          result = await read(at + items.length, Math.max(1, end - at - items.length));
          items = items.concat(result.items);
          full = Math.max(full, result.items.length);
        } while (result.items.length && at + items.length < end);
        items = items.slice(0, end - at);
        return toPage({ ...result, items }, { at, full }, endsList(result, at + items.length, 0));
      }

      switch (position.kind) {
        case "start":
          return from({ at: 0 });
        case "index":
          return from({ at: position.index });
        case "after": {
          const { at, full, removed = 0 } = readCursor(position.cursor);
          const back = position.removed ?? 0;
          return from({ at: Math.max(0, at - back), full, removed: removed + back || undefined });
        }
        case "before":
          return upTo(readCursor(position.cursor).at);
        case "end":
          return upTo(requireTotal(await read(0, 1)));
        default:
          throw cannotServe(position.kind);
      }
    },
  };
}
