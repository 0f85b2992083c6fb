import type { PagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import type { Store } from "../core/store.js";
import type { Rows, RowsState } from "../pager/rows.js";

/** How far ahead to load: pixels, a share of the viewport such as `"50%"`, or `"10 items"`. */
export type Threshold = number | `${number}px` | `${number}%` | `${number} items`;

export interface LayoutOptions {
  horizontal?: boolean;
  /**
   * What scrolls, if not the list itself: the window or an ancestor. A list with no bound on its height
   * finds this out by itself.
   */
  scroller?: "window" | Element | null;
  /** Makes a grid with this many items in a line. */
  columns?: number;
  /** Makes a grid with as many columns of at least this many pixels as fit. */
  minColumnWidth?: number;
  /** Pixels between rows, and between columns. */
  gap?: number;
  /** Opens at the end, and follows new rows while the reader is there. */
  chat?: boolean;
  /** A guess at a row's size in pixels, used until one has been measured. 50 by default. */
  estimate?: number;
  /** Pixels of rows that are always rendered beyond each edge. 200 by default. */
  overscan?: number;
  /** One viewport by default, and more while the reader scrolls fast. */
  threshold?: Threshold;
  /** With `"button"`, scrolling only fills gaps, and the list grows when asked to. */
  loadMode?: "auto" | "button";
  /** The most rows to render where there is no layout: on a server, or in jsdom. 100 by default. */
  initialRows?: number;
  /** The first and the last index on screen have changed. */
  onRangeChange?(range: { from: number; to: number }): void;
}

export interface ViewportOptions<T> extends LayoutOptions {
  rows: Rows<T>;
  /** The markup came from a server, so the first render must be what the server's was. */
  hydrating?: boolean;
  /** The pixels at the viewport's start that something sticky covers. */
  inset?(): number;
}

/** A row to render. It is the same object from view to view for as long as it would render the same. */
export type ViewRow<T> = LoadedRow<T> | UnloadedRow;

interface RowPlace {
  /** The key for the renderer. It outlasts a temporary key. */
  readonly id: string;
  readonly index: number;
}

export interface LoadedRow<T> extends RowPlace {
  readonly loaded: true;
  readonly key: Key;
  readonly item: T;
  /** The neighbours, if loaded. Only a row that reads one, or `index`, renders again when that changes. */
  readonly previous: T | undefined;
  readonly next: T | undefined;
  /** A save of this row is under way. */
  readonly saving: boolean;
}

export interface UnloadedRow extends RowPlace {
  readonly loaded: false;
  /** The pixels that its skeleton must take, unless a loaded row in the same line decides that. */
  readonly size: number | undefined;
  /** Present if the source could not read the row. */
  readonly error: PagingError | undefined;
}

/** What to render. */
export interface View<T> {
  readonly data: RowsState<T>;
  /** The rows from `first` to `last` in order, and outside that range the one that holds the focus. */
  readonly rows: readonly ViewRow<T>[];
  readonly first: number;
  readonly last: number;
  /** Items in a line. 0 while that depends on a width that has not been measured. */
  readonly columns: number;
  /** The list itself is the scroller. */
  readonly scrolls: boolean;
  /** The rows follow from measurements, rather than being the first page. */
  readonly measured: boolean;
  /** In a chat, the rows that arrived below since the reader left the end. */
  readonly unread: number;
}

/** The elements that a viewport works with. The spacers and the content are siblings inside the root. */
export interface ViewportParts {
  root: HTMLElement;
  before: HTMLElement;
  /** Its children are the rows, each with `data-unspool-row` set to its index. */
  content: HTMLElement;
  after: HTMLElement;
}

export interface ScrollOptions {
  /** `"nearest"` moves as little as it takes to show the row. `"start"` by default. */
  align?: "start" | "center" | "end" | "nearest";
  behavior?: "auto" | "instant" | "smooth";
}

export interface ScrollHandle {
  /** The element that scrolls, once mounted. For the window, the document's scrolling element. */
  readonly scroller: HTMLElement | null;
  scrollToIndex(index: number, options?: ScrollOptions): void;
  /** Loads the row if need be. Resolves to whether there is such a row. */
  scrollToKey(key: Key, options?: ScrollOptions): Promise<boolean>;
  scrollToEnd(options?: Pick<ScrollOptions, "behavior">): void;
}

export interface Viewport<T> extends Store<View<T>>, ScrollHandle {
  /** Takes new options and updates `state`. It tells no subscriber, so it can be called while rendering. */
  configure(options: ViewportOptions<T>): void;
  /** Starts to listen, until the returned function is called. Call `afterCommit` next. */
  attach(parts: ViewportParts): () => void;
  /** Call before changing the DOM. */
  beforeCommit(): void;
  /** Call once the DOM shows `view`, before the browser paints. */
  afterCommit(view: View<T>): void;
}
