import type { PagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import type { Query } from "../core/query.js";
import type { Store } from "../core/store.js";

export type Edge =
  | { readonly status: "idle" | "loading" | "end"; readonly error?: undefined }
  | { readonly status: "error"; readonly error: PagingError };

/** A loaded row. It is the same object from state to state until something in it changes. */
export interface Row<T> {
  /** `String(key)` of the row's first key. It stays when a save replaces a temporary key. */
  readonly id: string;
  readonly key: Key;
  /** Undefined only in a row that the source could not read. */
  readonly item: T | undefined;
  /** Why the source could not read the row. */
  readonly error?: PagingError;
  /** A save of this row is under way. */
  readonly saving?: boolean;
}

/**
 * At `index`, `removed` rows gave way to `added` rows. Filling a gap, evicting and changing an item
 * move no row, and so are not splices.
 */
export interface Splice {
  readonly index: number;
  readonly removed: number;
  readonly added: number;
  /** An edit or a live update caused it, rather than a page that arrived. */
  readonly edit?: boolean;
}

/** All that a viewport reads. */
export interface RowsState<T> {
  /** `"loading"` and `"error"` speak of the first page. After it, see `next` and `previous`. */
  readonly status: "idle" | "loading" | "ready" | "error";
  /** Loading forwards, past the last row or into a gap. Once the end is known, only an error replaces `"end"`. */
  readonly next: Edge;
  /** Loading backwards. */
  readonly previous: Edge;
  /** The failure that `retry()` would act on, from any load or a refresh. */
  readonly error: PagingError | undefined;
  /** How many more times `retry()` will act. `Infinity` with no limit. */
  readonly retriesLeft: number;
  readonly refreshing: boolean;
  readonly query: Query;
  /** Why a list that is ready has no rows. */
  readonly empty: false | "empty" | "no-match";
  /** The rows that the list spans, loaded or not. */
  readonly count: number;
  /** What the source last reported. */
  readonly total: number | undefined;
  /** How many rows precede index 0, as on a numbered page. Absent means none. */
  readonly offset?: number;
  /**
   * Changes when the rows are another list, to be shown from its start: a new query, a restart, another
   * numbered page. Clearing a search brings the earlier value back, with that list's `version`.
   */
  readonly listId: number;
  /** Where a list opens that does not open at index 0: at its end, or around a key. */
  readonly opensAt?: number;
  /** Counts the splices of this list. */
  readonly version: number;
  /** The splices since an earlier `version` of this list, in order. Undefined if they are forgotten. */
  splicesSince(version: number): readonly Splice[] | undefined;
  /** Undefined in a gap. */
  rowAt(index: number): Row<T> | undefined;
  /** The index of a loaded row by its key or its `id`, or -1. */
  indexOf(key: Key): number;
}

export interface ShowOptions {
  /** How many rows to prefetch above the range. Half a page by default. */
  readonly before?: number;
  /** How many rows to prefetch below the range. Half a page by default. */
  readonly after?: number;
  /** `false` only fills gaps: growing the list is left to `loadNext` and `loadPrevious`. */
  readonly extend?: boolean;
}

/** What a viewport shows: a pager, its numbered pages, or an application's own array. */
export interface Rows<T> extends Store<RowsState<T>> {
  /** These indexes (inclusive, clamped) are on screen. The first call loads the first page. */
  show(from: number, to: number, options?: ShowOptions): Promise<void>;
  loadNext(): Promise<void>;
  loadPrevious(): Promise<void>;
  refresh(): Promise<void>;
  retry(): Promise<void>;
  search(text: string): void;
  /** Loads the row with this key if need be. Resolves to its index, or to -1. */
  locate(key: Key): Promise<number>;
}
