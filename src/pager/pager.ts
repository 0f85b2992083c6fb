import type { PagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import type { Filter, Query, Sort } from "../core/query.js";
import type { Source } from "../core/source.js";
import type { Rows, RowsState } from "./rows.js";

export interface PagerState<T> extends RowsState<T> {
  /** The item, or undefined in a gap. */
  at(index: number): T | undefined;
  /** The loaded items in order. Built only when read. */
  readonly items: readonly T[];
  /** `total` is an estimate. */
  readonly estimated: boolean;
  /** How many rows `refresh({ mode: "newer" })` holds back for `showNewer()`. At most a page is counted. */
  readonly newer: number;
}

export interface RefreshOptions {
  /**
   * - `"revalidate"` (the default) reloads what is on screen, and other pages when they are next seen.
   * - `"restart"` replaces the list with its first page.
   * - `"newer"` looks for new rows and holds them behind `state.newer`.
   */
  readonly mode?: "revalidate" | "restart" | "newer";
  /** `false` lets a cache answer. */
  readonly fresh?: boolean;
}

export interface EditOptions<T> {
  /** Resolves to the server's item or to nothing. If it throws, the edit rolls back. */
  readonly save?: (item: T) => T | void | PromiseLike<T | void>;
}

export interface InsertOptions<T> extends EditOptions<T> {
  /** `"start"` by default, or `"end"` in a list that opens there. `"sorted"` follows the query's sort. */
  readonly at?: number | "start" | "end" | "sorted";
}

export interface RemoveOptions<T> {
  /** If it throws, the row comes back. */
  readonly save?: (item: T) => unknown;
}

export type EditResult =
  | { readonly ok: true; readonly error?: undefined }
  | { readonly ok: false; readonly error: PagingError };

export interface SnapshotOptions {
  /** The row to come back to. The first on screen by default. */
  readonly index?: number;
  /** The most items to keep, in whole pages around `index`. 500 by default. With 0, only the way back. */
  readonly maxItems?: number;
}

/** Plain JSON. All but its version is private. */
export interface Snapshot {
  readonly unspool: number;
}

export interface RestoreOptions {
  /** Reload the rows on screen, without `state.refreshing`, and the others when they are next seen. */
  readonly revalidate?: boolean;
  /** Take the snapshot's query. By default a snapshot of another query is refused. */
  readonly adoptQuery?: boolean;
}

/** No method needs `this`, and no promise rejects: failures are state, or an edit's result. */
export interface Pager<T> extends Rows<T> {
  readonly state: PagerState<T>;
  /** The source of the current query. */
  readonly source: Source<T>;
  keyOf(item: T): Key;

  /** Loads the first page, unless it is there. A `cancel()` in the same tick spares the request. */
  start(): Promise<void>;
  refresh(options?: RefreshOptions): Promise<void>;
  /** Adds the rows that `state.newer` counts. */
  showNewer(): void;

  /** Changes the given parts at once, compared by value. An idle pager stays idle. */
  setQuery(query: Partial<Query>): void;
  setSort(sort: readonly Sort[]): void;
  setFilters(filters: readonly Filter[]): void;
  /** Replaces the filter with the same field and operator, or adds it. */
  setFilter(filter: Filter): void;
  /** Removes a field's filters, or only the one with this operator. */
  removeFilter(field: string, op?: string): void;
  clearFilters(): void;

  /** If the key is in the list already, that row takes the item. */
  insert(item: T, options?: InsertOptions<T>): Promise<EditResult>;
  update(key: Key, change: (item: T) => T, options?: EditOptions<T>): Promise<EditResult>;
  remove(key: Key, options?: RemoveOptions<T>): Promise<EditResult>;
  /** Edits each loaded item that passes the test. Each is saved, and rolls back, on its own. */
  updateWhere(
    test: (item: T) => boolean,
    change: (item: T) => T,
    options?: EditOptions<T>,
  ): Promise<EditResult>;
  removeWhere(test: (item: T) => boolean, options?: RemoveOptions<T>): Promise<EditResult>;
  /** Reloads one item: with `load`, where null means that it is gone, or else with its page. */
  reload(key: Key, load?: (key: Key) => T | null | PromiseLike<T | null>): Promise<EditResult>;

  snapshot(options?: SnapshotOptions): Snapshot;
  /** Replaces the list at once, with `opensAt` at the snapshot's row. False if it is corrupt or foreign. */
  restore(snapshot: unknown, options?: RestoreOptions): boolean;

  /** Aborts all requests. The rows stay, and the next call loads again. */
  cancel(): void;
  /** Forgets all rows and edits, and is idle again. The query stays. */
  reset(): void;
  /** Aborts all requests, and never loads or notifies again. */
  dispose(): void;
}
