import type { PagingError } from "../../core/error.js";
import type { KeyOption } from "../../core/key.js";
import type { Rows } from "../../pager/rows.js";
import type { LoaderKind } from "../controls/loader.js";
import type { Child, H } from "../kit.js";
import type { RestoreOption } from "../restore/restore.js";
import type { LayoutOptions, LoadedRow, ScrollHandle } from "../types.js";
import type { ListMessages } from "./messages.js";

export type LoadResult = "success" | "fail" | "noMore";

/** For a list over the application's own array. */
export interface ItemsOptions<T> {
  items?: readonly T[];
  /** `"id"` by default. A string or a number is its own key. */
  itemKey?: KeyOption<NoInfer<T>>;
  /** There are more items after these, or in a chat, before them. */
  hasMore?: boolean;
  /** A load or a refresh is under way. */
  loading?: boolean;
  /** Why the last one failed. */
  error?: unknown;
  /** May return a promise, which may resolve to a `LoadResult`. */
  onLoadMore?(): unknown;
  onRefresh?(): unknown;
  /** When it changes, the items are another list, shown from the start. */
  resetKey?: unknown;
}

export interface PullOptions {
  /** How many pixels the indicator must travel. 64 by default. */
  distance?: number;
  /** How many pixels of the finger make one of the indicator. 2 by default. */
  resistance?: number;
  /** Pixels between the top edge and where the indicator appears. */
  offset?: number;
  /** `false` leaves out the button for keyboard and mouse. */
  button?: boolean;
}

export type PullPhase = "pull" | "release" | "refreshing" | "refreshed" | "refreshFailed";

export interface ListOptions<T> extends LayoutOptions, ItemsOptions<T> {
  /** A pager, or its numbered pages. */
  pager?: Rows<T>;
  /** Saves the reader's place under this name, and brings it back after Back, Forward and reload. */
  restore?: RestoreOption;
  role?: "list" | "feed";
  /** The list's accessible name. */
  label?: string;
  /** Around all that scrolls. A number is pixels. */
  padding?: number | string;
  /** Each row's width over its height. */
  aspectRatio?: number;
  hideScrollbar?: boolean;
  /** Draws a line between rows. */
  separators?: boolean;
  /** Neighbours with the same label form a group, under a sticky header. */
  groupBy?(item: NoInfer<T>): string;
  /** Renders the `extra` slot after every so many items. A grid rounds it up to whole lines. */
  extraEvery?: number;
  /** Animates inserted and removed rows. */
  animated?: boolean;
  /** On by default in a vertical list that is its own scroller, can refresh, and is not a chat. */
  pullToRefresh?: boolean | PullOptions;
  /** `false` leaves the button out of error notices. */
  retryButton?: boolean;
  /** By default skeletons for the first page and a spinner for later ones. */
  loader?: LoaderKind;
  messages?: Partial<ListMessages>;
  /** A row threw while it was rendered. By default this is logged. */
  onRowError?(error: unknown, index: number): void;
}

interface Failure {
  error: PagingError;
  retry(): void;
}

/** The parts of a list that can be replaced, and what each is given. */
export interface ListSlots<T> {
  header: object;
  footer: object;
  /** After each row but the last. */
  separator: LoadedRow<T>;
  group: { label: string; item: T };
  /** `number` counts the extra rows from 0. `index` is that of the item before. */
  extra: { number: number; index: number };
  skeleton: { index: number };
  rowError: { error: unknown; index: number };
  loading: object;
  loadingMore: { direction: "next" | "previous" };
  loadMore: { direction: "next" | "previous"; loading: boolean; load(): void };
  empty: object;
  noMatch: { search: string; clear(): void };
  offline: Failure;
  error: Failure;
  moreError: Failure;
  retryLimit: Failure;
  end: object;
  newItems: { count: number; show(): void };
  /** `progress` reaches 1 at the trigger distance. */
  pull: { phase: PullPhase; progress: number };
}

/** What a renderer lends to a template. */
export interface Kit<Slots, Node> {
  h: H<Node>;
  /** The application's replacement for a part. Undefined keeps the default, and null leaves the part out. */
  slot<Name extends keyof Slots>(name: Name, context: Slots[Name]): Child<Node>;
}

export interface ListKit<T, Node> extends Kit<ListSlots<T>, Node> {
  /** The application's row. It must not render again for the same object, and must catch what it throws. */
  row(row: LoadedRow<T>): Node;
}

export interface ListHandle extends ScrollHandle {
  /** Refreshes as a pull does, with the indicator. */
  refresh(): Promise<void>;
  /** Ends the load that `onLoadMore` began. */
  finishLoad(result?: LoadResult): void;
  /** Ends the refresh that `onRefresh` began. */
  finishRefresh(result?: LoadResult): void;
  /** Clears the refresh indicator. */
  resetHeader(): void;
  /** Clears the loader, a failure or `"noMore"`, so that loading can go on. */
  resetFooter(): void;
}
