import type { Position } from "../core/source.js";
import type { Row } from "./rows.js";
import type { Tree } from "./tree.js";

/**
 * A stretch of the list: a loaded page, or a gap. An evicted page is a gap that still knows its request.
 * States see only `rows` and `count`, through the tree, so all else may change in place.
 */
export interface Segment<T> {
  count: number;
  /** Undefined in a gap. Replaced, never changed. */
  rows?: readonly Row<T>[];
  /** A gap of unknown size. It holds one row until the runs on its two sides meet. */
  open?: boolean;
  /** When its request began. */
  began: number;
  /** Stale although it began after the last refresh. */
  doubted?: boolean;
  /** The request that loads it again. */
  position?: Position;
  /** The cursors: `null` at an end of the list, undefined where none is known. */
  next?: unknown;
  previous?: unknown;
  /** The ids of its first and last row as the source sent them, but for repeats of the page above. */
  first?: string;
  last?: string;
  /** The `last` of the page that it is known to follow. */
  after?: string;
  /** The source's indexes of its first row and of the row after it, and the source's total then. */
  index?: number;
  end?: number;
  total?: number;
  /** The cursors of the forward walk that led here, while this is the walk's newest page. */
  walk?: Set<unknown>;
  /** Its rows with those that an unsaved removal hides, so that a rollback knows their places. */
  order?: readonly Row<T>[];
  /** Stops the source's updates of the page. */
  controller?: AbortController;
  /** Undefined once it has left the list. */
  node?: Tree<T>;
  /** The segment above it in the newest tree. */
  parent?: Segment<T>;
}

/** Down the list, or up. */
export type Direction = 1 | -1;

export const gap = <T>(count: number): Segment<T> => ({ count, began: 0 });

export const cursorOf = <T>(segment: Segment<T> | undefined, direction: Direction): unknown =>
  direction > 0 ? segment?.next : segment?.previous;

/** Whether a request pins down the bottom of its page rather than the top. */
export const loadsUpwards = (position?: Position): boolean =>
  position?.kind === "before" || position?.kind === "end";

/** Each half keeps only what still holds for it: no cursor leads on from the cut. */
export function split<T>(segment: Segment<T>, at: number): Segment<T>[] {
  const { count, rows, position } = segment;
  const last = rows?.[at - 1]?.id;
  const upwards = loadsUpwards(position);
  return [
    {
      ...segment,
      count: at,
      rows: rows?.slice(0, at),
      position: upwards ? undefined : position,
      last,
      next: undefined,
      end: undefined,
    },
    {
      ...segment,
      count: count - at,
      rows: rows?.slice(at),
      position: upwards ? position : undefined,
      after: last,
      first: rows?.[at]?.id,
      previous: undefined,
      index: undefined,
    },
  ];
}
