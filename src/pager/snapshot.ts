import { toQuery, type Query } from "../core/query.js";
import type { Abilities } from "../core/source.js";
import { clamp, sourceOf, tick, type Core } from "./core.js";
import { readRows } from "./land.js";
import {
  createList,
  nth,
  ordinalOf,
  outermost,
  replaceSegments,
  segmentAt,
  startOf,
  type List,
} from "./list.js";
import type { Snapshot, SnapshotOptions } from "./pager.js";
import type { Segment } from "./segment.js";

const VERSION = 1;
/** How many pages on each side of the reader keep their requests. Those beyond become one gap. */
const KEPT_PAGES = 100;

type StoredSegment<T> = Pick<
  Segment<T>,
  "count" | "open" | "position" | "next" | "previous" | "first" | "last" | "after" | "index" | "end"
> & { items?: T[] };

interface Stored<T> extends Snapshot {
  source?: string;
  query: Query;
  can: Abilities;
  bottom?: boolean;
  total?: number;
  estimated?: boolean;
  shift?: number;
  index: number;
  segments: StoredSegment<T>[];
}

// JSON has no dates and no bigints, so they travel as text behind a "~" and a letter.
function encode(this: Record<string, unknown>, name: string, value: unknown): unknown {
  if (this[name] instanceof Date) return `~d${value}`;
  if (typeof value === "bigint") return `~n${value}`;
  return typeof value === "string" && value[0] === "~" ? `~s${value}` : value;
}

function decode(_: string, value: unknown): unknown {
  if (typeof value !== "string" || value[0] !== "~") return value;
  const text = value.slice(2);
  return value[1] === "d" ? new Date(text) : value[1] === "n" ? BigInt(text) : text;
}

export function takeSnapshot<T>(core: Core<T>, options: SnapshotOptions = {}): Snapshot {
  const { list } = core;
  const { query, can, bottom, total, estimated, shift, tree } = list;
  const index = clamp(Math.floor(options.index ?? list.screen?.from ?? list.opensAt ?? 0), tree.count);
  let { maxItems = 500 } = options;
  const middle = ordinalOf(segmentAt(list, index) ?? outermost(list, index > 0 ? 1 : -1));
  const segments: StoredSegment<T>[] = [];
  const hides = new Set(list.hidden.values());

  for (let distance = 0; list.ready && distance <= KEPT_PAGES; distance++)
    for (const way of distance ? [1, -1] : [1]) {
      const ordinal = middle + distance * way;
      const segment = nth(list, ordinal);
      if (!segment) continue;
      const { count, open, position, next, previous, first, last, after, index, end, rows } = segment;
      let stored: StoredSegment<T> = { count, open, position, first, last, after, end };
      // An unsaved edit may yet be rolled back, so its page is loaded again instead.
      if (rows?.every((row) => !row.error && !row.saving) && !hides.has(segment) && (maxItems -= count) >= 0)
        stored = { ...stored, next, previous, index, items: rows.map((row) => row.item!) };
      else if (distance === KEPT_PAGES) {
        const start = startOf(segment);
        stored = way > 0 ? { count: tree.count - start } : { count: start + count };
      } else if (!ordinal || ordinal === tree.length - 1) stored = { ...stored, next, previous };
      if (distance === KEPT_PAGES - 1) maxItems = -1;
      if (way > 0) segments.push(stored);
      else segments.unshift(stored);
    }

  const stored: Stored<T> = {
    unspool: VERSION,
    source: sourceOf(core.options, query).id,
    query,
    can,
    bottom,
    total,
    estimated,
    shift,
    index,
    segments,
  };
  return JSON.parse(JSON.stringify(stored, encode));
}

/** The list that a snapshot describes. Undefined if it is corrupt, of another version or of another source. */
export function openSnapshot<T>(core: Core<T>, snapshot: unknown): List<T> | undefined {
  try {
    const text = typeof snapshot === "string" ? snapshot.trim() : JSON.stringify(snapshot);
    const { unspool, source, query, can, bottom, total, estimated, shift, index, segments }: Stored<T> =
      JSON.parse(text, decode);
    const began = tick();
    const list = createList<T>(began, toQuery(query), core.list.size, { ...can });
    const isCount = (count: unknown) => Number.isSafeInteger(count) && (count as number) >= 0;
    const sound =
      unspool === VERSION &&
      source === sourceOf(core.options, query).id &&
      typeof query.search === "string" &&
      [query.filters, query.sort].every(Array.isArray) &&
      [index, total ?? 0, Math.abs(shift ?? 0)].every(isCount) &&
      segments.every(
        ({ count, items, position }) =>
          isCount(count) && (!position || position.kind) && count === (items?.length ?? count),
      );
    if (!sound || !segments.length) return undefined;
    const restored = segments.map(({ items, ...rest }) => {
      const rows = items && readRows(core, { items });
      const isPage = rows || rest.position || rest.last !== undefined;
      return { ...rest, count: rows?.length ?? rest.count, rows, began: isPage ? began : 0 };
    });
    replaceSegments(list, 0, 1, restored);
    const opensAt = clamp(index, list.tree.count - 1);
    return Object.assign(list, { ready: true, bottom, total, estimated, shift, opensAt });
  } catch {
    return undefined;
  }
}
