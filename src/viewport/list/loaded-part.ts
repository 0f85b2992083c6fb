import type { Rows, RowsState } from "../../pager/rows.js";
import { moveIndex } from "../place.js";

/**
 * The rows as far as they have been loaded. Over a source that knows its total a pager spans every row, which
 * would leave a "Load more" button nothing to do.
 */
export function loadedPart<T>(rows: Rows<T>): Rows<T> {
  /** By `listId`, since clearing a search brings a list back. */
  const reaches = new Map<number, { reach: number; version: number }>();
  let seen: RowsState<T> | undefined;
  let state: RowsState<T>;

  function read(atLeast = 0): RowsState<T> {
    const whole = rows.state;
    if (whole === seen && !atLeast) return state;
    const { listId, version, count, next, opensAt = 0 } = (seen = whole);
    const known = reaches.get(listId);
    let reach = known ? moveIndex(known.reach - 1, whole.splicesSince(known.version) ?? []) + 1 : 0;
    reach = Math.min(Math.max(reach, atLeast, opensAt && opensAt + 1), count);
    while (whole.rowAt(reach)) reach++;
    reaches.set(listId, { reach, version });
    const cut = {
      count: { value: reach },
      next: { value: next.status === "end" ? { status: "idle" } : next },
    };
    return (state = reach && reach < count ? Object.create(whole, cut) : whole);
  }

  const part: Partial<Rows<T>> = {
    get state() {
      return read();
    },
    show: (from, to, options) =>
      rows.show(from, to, {
        ...options,
        after: Math.max(Math.min(options?.after ?? 0, read().count - 1 - to), 0),
      }),
    loadNext() {
      const { count } = read();
      return count < rows.state.count
        ? rows.show(count - 1, count, { before: 0, after: 0 })
        : rows.loadNext();
    },
    async locate(key) {
      const index = await rows.locate(key);
      read(index + 1);
      return index;
    },
  };
  return Object.setPrototypeOf(part, rows);
}
