import type { Key } from "../core/key.js";
import type { Query } from "../core/query.js";
import type { Source } from "../core/source.js";
import type { List } from "./list.js";
import type { PagerOptions } from "./options.js";
import type { Overlay } from "./overlay.js";

/** What the parts of one pager share. */
export interface Core<T> {
  readonly options: PagerOptions<T>;
  readonly keyOf: (item: T) => Key;
  publish(): void;
  list: List<T>;
  /** The list from before a search. */
  earlier?: List<T>;
  overlay: Overlay<T>;
  disposed?: boolean;
  /** What `dispose` calls. */
  readonly cleanups: Set<() => void>;
  /** The debounce of a search that has not been sent. */
  timer?: ReturnType<typeof setTimeout>;
}

export const sourceOf = <T>(options: PagerOptions<T>, { search }: Query): Source<T> =>
  (search && options.searchSource) || options.source;

let clock = 0;

/** Logical time, which orders requests, edits and refreshes. It also numbers lists. */
export const tick = (): number => ++clock;

/** `value`, kept between 0 and `max`. NaN is 0. */
export const clamp = (value: number, max: number): number => Math.max(0, Math.min(value || 0, max));

/** Calls the application's code, so that a fault in it cannot break a load. */
export function notify<Value>(callback: ((value: Value) => void) | undefined, value: Value): void {
  try {
    callback?.(value);
  } catch (error) {
    console.error(error);
  }
}
