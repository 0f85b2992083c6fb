import { PagingError } from "../core/error.js";
import type { Source } from "../core/source.js";
import { readResult, type Awaitable, type CallbackRequest, type CallbackResult } from "./callback.js";

export interface CursorRequest<Cursor> extends CallbackRequest {
  /** Undefined for the first page. */
  readonly cursor: Cursor | undefined;
  /** `"backward"` when `cursor` is a page's `previous`. */
  readonly direction: "forward" | "backward";
}

export interface CursorResult<T, Cursor> extends CallbackResult<T> {
  /** `null` or absent at the end. */
  readonly next?: Cursor | null;
  /** Return it to let the list load backwards. `null` at the start. */
  readonly previous?: Cursor | null;
}

export interface CursorOptions<T, Cursor> {
  /** Takes `next` from a page's last item when the callback returns none. An empty page is then the end. */
  readonly cursorOf?: (item: T) => Cursor;
}

// TypeScript settles a callback's parameter before it reads the result, so it cannot infer the cursor's
// type. Until the application names one, the cursor fits any parameter and `next` may be any value.
type Returned<Cursor> = NoInfer<[Cursor] extends [never] ? unknown : Cursor>;

/** A source over an API in which each page leads to the next. */
export function byCursor<T, Cursor = never>(
  load: (request: CursorRequest<Cursor>) => Awaitable<readonly T[] | CursorResult<T, Returned<Cursor>>>,
  { cursorOf }: CursorOptions<T, Returned<Cursor>> = {},
): Source<T> {
  return {
    async load({ position, size, query, signal }) {
      const { cursor } = position as { cursor?: Cursor };
      const direction = position.kind === "before" ? "backward" : "forward";
      const result = await load({ ...query, cursor, direction, size, signal });
      const page = readResult<T, CursorResult<T, unknown>>(result);
      let { next } = page;
      if (next === undefined && cursorOf) next = page.items.length ? cursorOf(page.items.at(-1)!) : null;
      // Either would otherwise end the list after one page, in silence.
      else if (!("next" in page) && (Array.isArray(result) || /next|cursor/i.test(Object.keys(page).join())))
        throw new PagingError("config", "byCursor needs { items, next }, or the option { cursorOf }.");
      return { ...page, next, can: page.previous === undefined ? undefined : { before: true } };
    },
  };
}
