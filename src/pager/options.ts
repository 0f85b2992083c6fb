import type { PagingError } from "../core/error.js";
import type { Key, KeyOption } from "../core/key.js";
import type { Query } from "../core/query.js";
import type { Page, Position, Source, SourceEvent } from "../core/source.js";

/** Where a list opens. Pages count from 1. A cursor is some page's `next`. */
export type Start =
  | "start"
  | "end"
  | { readonly page: number }
  | { readonly index: number }
  | { readonly cursor: unknown }
  | { readonly key: Key };

/** `request` numbers a request: all events about one request share it. */
export type PagerEvent =
  | ({ readonly request: number; readonly position: Position } & (
      | SourceEvent
      | { readonly type: "request" | "abort" }
      | { readonly type: "page"; readonly count: number }
      | { readonly type: "error"; readonly error: PagingError }
    ))
  | { readonly type: "evict"; readonly index: number; readonly count: number };

/**
 * `search`, `filters` and `sort` are the first query. Sources, sizes and callbacks are read each time they
 * are needed, so they may be getters.
 */
export interface PagerOptions<T> extends Partial<Query> {
  readonly source: Source<T>;
  readonly key?: KeyOption<NoInfer<T>>;
  /** 50 by default. */
  readonly pageSize?: number;
  /** Past this many loaded rows, pages far from the last `show` are evicted. No limit by default. */
  readonly maxItems?: number;
  /** Where the list opens. `"end"` holds for every query, the others only for the first. */
  readonly start?: Start;
  /** The first items, or the first page as the source would return it. The pager is ready at once. */
  readonly initial?: readonly NoInfer<T>[] | Page<NoInfer<T>>;
  /** What `snapshot()` returned, or its JSON text. A corrupt or foreign one is ignored. */
  readonly snapshot?: unknown;
  /** How many milliseconds of quiet `search` waits for. 300 by default. */
  readonly debounce?: number;
  readonly searchPageSize?: number;
  readonly searchSource?: Source<NoInfer<T>>;
  /** Hybrid search: the loaded items that pass this test show at once, until the source answers. */
  readonly searchLocally?: (item: NoInfer<T>, text: string) => boolean;
  /** How many times in a row `retry()` acts. No limit by default. */
  readonly maxRetries?: number;
  /** A load or a save failed. */
  readonly onError?: (error: PagingError) => void;
  readonly onPage?: (page: Page<NoInfer<T>>) => void;
  readonly onQueryChange?: (query: Query) => void;
  readonly onEvent?: (event: PagerEvent) => void;
}
