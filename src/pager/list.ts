import type { Query } from "../core/query.js";
import type { Abilities } from "../core/source.js";
import type { Row, Splice } from "./rows.js";
import { cursorOf, gap, split, type Direction, type Segment } from "./segment.js";
import { each, find, rank, replace, rewrite, type Tree } from "./tree.js";

/** At least this many splices are remembered. */
const KEPT_SPLICES = 500;

/** The rows of one query: runs of loaded pages, with gaps between them. */
export interface List<T> {
  id: number;
  readonly query: Query;
  can: Abilities;
  /** The page size. */
  size: number;
  /** The first page has arrived. */
  ready?: boolean;
  /** The list opened at its end, and grows upwards. */
  bottom?: boolean;
  opensAt?: number;
  total?: number;
  estimated?: boolean;
  /** The source has no row at this index, whatever its total says. */
  ceiling?: number;
  /** The source's index of a row less the list's, by the newest page that told. */
  shift?: number;
  /** Pages that began before this time are stale. */
  epoch: number;
  /** A cache stands before the source. */
  cached?: boolean;
  /** When the latest live event came that a cache's pages lack. Older pages refill past the cache. */
  heard?: number;
  /** New rows that are held back, and the function that adds them. */
  newer?: { readonly count: number; show(): void };
  /** What the last `show` named. */
  screen?: Screen;
  tree: Tree<T>;
  /** Each loaded row's segment, by the row's id. */
  readonly holders: Map<string, Segment<T>>;
  /** Where each row was that an unsaved removal hides. */
  readonly hidden: Map<string, Segment<T>>;
  /** The latest rows that were inserted in sort order and that no page has held yet. */
  floating: Set<string>;
  readonly loaded: Set<Segment<T>>;
  version: number;
  /** The latest splices. States share it, so it is only ever appended to or replaced. */
  splices: Splice[];
}

export interface Screen {
  from: number;
  to: number;
  readonly before?: number;
  readonly after?: number;
  readonly extend?: boolean;
}

export function createList<T>(id: number, query: Query, size: number, can: Abilities = {}): List<T> {
  return {
    id,
    query,
    size,
    can,
    epoch: 0,
    tree: replace<T>(undefined, 0, 0, [gap(0)])[0]!,
    holders: new Map(),
    hidden: new Map(),
    floating: new Set(),
    loaded: new Set(),
    version: 0,
    splices: [],
  };
}

export const startOf = <T>(segment: Segment<T>): number => rank(segment, "count");
export const endOf = <T>(segment: Segment<T>): number => startOf(segment) + segment.count;
export const ordinalOf = <T>(segment: Segment<T>): number => rank(segment, "length");

export const nth = <T>(list: List<T>, ordinal: number): Segment<T> | undefined =>
  find(list.tree, ordinal, "length")[0]?.segment;

export const segmentAt = <T>(list: List<T>, index: number): Segment<T> | undefined =>
  find(list.tree, index, "count")[0]?.segment;

export const beside = <T>(list: List<T>, segment: Segment<T>, direction: number): Segment<T> | undefined =>
  nth(list, ordinalOf(segment) + direction);

/** The list's last segment, or its first. */
export const outermost = <T>(list: List<T>, direction: Direction): Segment<T> =>
  nth(list, direction > 0 ? list.tree.length - 1 : 0)!;

/** The page that the list grows from: the outermost, but for rows that only a total or an index vouch for. */
export function edgeOf<T>(list: List<T>, direction: Direction): Segment<T> {
  const segment = outermost(list, direction);
  return (!segment.rows && !segment.began && beside(list, segment, -direction)) || segment;
}

/** The index after the last page, where the list grows. */
export const loadedEnd = <T>(list: List<T>): number => endOf(edgeOf(list, 1));

export const hasEnded = <T>(list: List<T>, direction: Direction): boolean =>
  cursorOf(outermost(list, direction), direction) === null;

/** Whether nothing has made a page stale. It may have been evicted. */
export const isCurrent = <T>(list: List<T>, segment?: Segment<T>): boolean =>
  !!segment && segment.began >= list.epoch && !segment.doubted;

export const isFresh = <T>(list: List<T>, segment?: Segment<T>): boolean =>
  !!segment?.rows && isCurrent(list, segment);

let lastOffset = 0;

/** Where a row is within the segment that holds it. */
export function offsetOf<T>({ rows }: Segment<T>, id: string): number {
  // Rows are mostly looked up again or in order, so trying those first keeps a page's lookups linear.
  if (rows![lastOffset]?.id !== id && rows![++lastOffset]?.id !== id)
    lastOffset = rows!.findIndex((row) => row.id === id);
  return lastOffset;
}

export function indexOf<T>(list: List<T>, id: string): number {
  const holder = list.holders.get(id);
  return holder ? startOf(holder) + offsetOf(holder, id) : -1;
}

export function rowOf<T>(list: List<T> | undefined, id: string): Row<T> | undefined {
  const holder = list?.holders.get(id);
  return holder?.rows![offsetOf(holder, id)];
}

export function noteSplice<T>(
  list: List<T>,
  index: number,
  removed: number,
  added: number,
  edit?: true,
): void {
  if (!removed && !added) return;
  if (list.splices.length > 2 * KEPT_SPLICES) list.splices = list.splices.slice(-KEPT_SPLICES);
  list.splices.push({ index, removed, added, ...(edit && { edit }) });
  list.version++;
}

/** Inserts a row into a loaded segment, removes one, or with both replaces one. */
export function writeRow<T>(
  list: List<T>,
  segment: Segment<T>,
  at: number,
  removed: 0 | 1,
  row?: Row<T>,
): void {
  const rows = [...segment.rows!];
  const [old] = rows.splice(at, removed, ...(row ? [row] : []));
  if (row) list.holders.set(row.id, segment);
  else list.holders.delete(old!.id);
  if (!row || !old) noteSplice(list, startOf(segment) + at, removed, 1 - removed, true);
  segment.rows = rows;
  segment.count = rows.length;
  list.tree = rewrite(segment);
}

/** Replaces the loaded row with this id, or removes it. */
export function setRow<T>(list: List<T>, id: string, row?: Row<T>): void {
  const holder = list.holders.get(id);
  if (holder) writeRow(list, holder, offsetOf(holder, id), 1, row);
}

export function unload<T>(list: List<T>, segment: Segment<T>): void {
  segment.rows?.forEach((row) => list.holders.delete(row.id));
  list.loaded.delete(segment);
}

/**
 * Puts new segments in place of those from one ordinal up to another. `report`
 * notes the splices. After it, a new row that the list also holds elsewhere is taken from there.
 */
export function replaceSegments<T>(
  list: List<T>,
  from: number,
  to: number,
  added: Segment<T>[],
  report?: () => void,
): void {
  const [tree, removed] = replace(list.tree, from, to, added);
  list.tree = tree!;
  each(removed, ({ segment }) => {
    unload(list, segment);
    segment.node = segment.parent = undefined;
  });
  report?.();
  for (const segment of added) {
    if (segment.rows) list.loaded.add(segment);
    for (const { id } of segment.rows ?? []) {
      const holder = list.holders.get(id);
      if (holder) {
        setRow(list, id);
        holder.doubted ||= !list.floating.has(id);
        // Its cursor on that side would lead past the row, which another page now answers for.
        if (holder.last === id) Object.assign(holder, { next: undefined, last: "", end: undefined });
        if (holder.first === id) Object.assign(holder, { previous: undefined, after: id, index: undefined });
      }
      list.holders.set(id, segment);
    }
  }
}

/** Makes a segment begin at this index, and returns its ordinal. */
export function cut<T>(list: List<T>, index: number): number {
  const [found, offset] = find(list.tree, index, "count");
  if (!found) return list.tree.length;
  const ordinal = ordinalOf(found.segment);
  if (!offset) return ordinal;
  replaceSegments(list, ordinal, ordinal + 1, split(found.segment, offset));
  return ordinal + 1;
}

/** Adds segments at the end of the list, or at its start. */
export function attach<T>(list: List<T>, direction: Direction, added: Segment<T>[]): void {
  const { count, length } = list.tree;
  const at = direction > 0 ? length : 0;
  replaceSegments(list, at, at, added);
  noteSplice(list, at && count, 0, list.tree.count - count);
}

/** Sizes the gap at the end so that a list that can seek spans its total. */
export function spanTotal<T>(list: List<T>): void {
  const { total, shift, ceiling = Infinity, tree } = list;
  const last = outermost(list, 1);
  if (!list.can.index || total === undefined || shift === undefined || last.next === null) return;
  const spare = last.rows || last.began ? 0 : last.count;
  const change = Math.max(-spare, Math.min(total, ceiling) - shift - tree.count);
  if (!change) return;
  replaceSegments(
    list,
    tree.length - Math.sign(spare),
    tree.length,
    spare + change ? [gap(spare + change)] : [],
  );
  noteSplice(list, tree.count + Math.min(0, change), Math.max(0, -change), Math.max(0, change));
}

/** Adds a gap of unknown size at one end, and beyond it an empty page that stands for that end. */
export function reopen<T>(list: List<T>, direction: Direction): void {
  const end: Segment<T> = { count: 0, rows: [], began: 1, doubted: true };
  const open = { ...gap<T>(1), open: true };
  const position =
    direction < 0 ? ({ kind: "start" } as const) : list.bottom ? ({ kind: "end" } as const) : undefined;
  attach(
    list,
    direction,
    direction > 0 ? [open, { ...end, position, next: null }] : [{ ...end, position, previous: null }, open],
  );
}
