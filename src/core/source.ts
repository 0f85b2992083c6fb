import type { PagingError } from "./error.js";
import type { Key } from "./key.js";
import type { Query } from "./query.js";

/** Which page a request asks for. */
export type Position<Cursor = unknown> =
  | { readonly kind: "start" }
  /** The last page. */
  | { readonly kind: "end" }
  | {
      readonly kind: "after";
      /** A page's `next`. */
      readonly cursor: Cursor;
      /**
       * How many items above the cursor have been removed since it was issued. A source that counts
       * items steps back by as many, so that none is skipped. A keyset source ignores it.
       */
      readonly removed?: number;
    }
  /** `cursor` is a page's `previous`. */
  | { readonly kind: "before"; readonly cursor: Cursor }
  /** A page that holds this index. It may begin earlier: the page's `index` says where. */
  | { readonly kind: "index"; readonly index: number }
  /** A page with this item near its middle. */
  | { readonly kind: "around"; readonly key: Key };

/** The positions that a source serves besides `start` and `after`, which every source does. */
export interface Abilities {
  readonly end?: boolean;
  readonly before?: boolean;
  readonly index?: boolean;
  readonly around?: boolean;
}

export interface Page<T, Cursor = unknown> {
  /** In the list's order, whichever way the page was reached. */
  readonly items: readonly T[];
  /** Leads to the following page. `null` or absent at the end; `0` and `""` are cursors. */
  readonly next?: Cursor | null;
  /** Leads to the page before. `null` or absent at the start, or if the source cannot go back. */
  readonly previous?: Cursor | null;
  /** The position of the page's first row in the whole list, where known. */
  readonly index?: number;
  readonly total?: number;
  /** `total` is an estimate. */
  readonly estimated?: boolean;
  /** Replaces the source's own `can`, for a source that learns it from replies. */
  readonly can?: Abilities;
  /** Rows that could not be read, and so are not in `items`. `offset` counts all of the page's rows. */
  readonly invalid?: readonly { readonly offset: number; readonly message: string }[];
}

/** What a source reports while it serves a request. */
export type SourceEvent =
  | { readonly type: "cache"; readonly result: "hit" | "stale" | "miss" | "shared" | "fallback" }
  | { readonly type: "retry"; readonly attempt: number; readonly delay: number; readonly error: PagingError };

export interface PageRequest<T = unknown, Cursor = unknown> {
  readonly position: Position<Cursor>;
  /** How many items are wanted. A source may return more or fewer. */
  readonly size: number;
  readonly query: Query;
  /** Aborts when neither the page nor its updates are wanted. */
  readonly signal: AbortSignal;
  /** Skip caches. */
  readonly fresh: boolean;
  emit(event: SourceEvent): void;
  /**
   * Amends the page after `load` has returned it. With `items` it is a whole newer copy of the page;
   * without, only `total` and `estimated` are read.
   */
  update(page: Partial<Page<T, Cursor>>): void;
}

export interface Source<T, Cursor = unknown> {
  load(request: PageRequest<T, Cursor>): Promise<Page<T, Cursor>>;
  readonly can?: Abilities;
  /** Equal for two sources that serve the same list, such as a URL. Wrappers pass it on. */
  readonly id?: string;
}
