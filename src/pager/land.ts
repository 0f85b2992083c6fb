import { PagingError } from "../core/error.js";
import { fingerprint } from "../core/fingerprint.js";
import { isData } from "../core/is-data.js";
import { compareBy } from "../core/order.js";
import type { Page, Position } from "../core/source.js";
import { tick, type Core } from "./core.js";
import {
  attach,
  beside,
  cut,
  hasEnded,
  indexOf,
  isCurrent,
  isFresh,
  noteSplice,
  replaceSegments,
  segmentAt,
  spanTotal,
  startOf,
  type List,
} from "./list.js";
import { idOf, isInserted } from "./overlay.js";
import { place } from "./place.js";
import type { Plan } from "./plan.js";
import type { Row } from "./rows.js";
import { openAt, pinScreen } from "./screen.js";
import { gap, type Segment } from "./segment.js";
import { moveFloating } from "./sorted.js";
import { each, rowAt } from "./tree.js";

/** How many cursors of one walk are remembered, and so the longest loop that is seen to be one. */
const KEPT_CURSORS = 10_000;

export interface Reply<T> {
  readonly page: Page<T>;
  readonly began: number;
  /** `began`, or 0 if a cache answered. */
  readonly covers: number;
}

export interface Landing<T> {
  readonly segment?: Segment<T>;
  readonly added?: number;
  /** The list is no better off than before. */
  readonly fruitless?: boolean;
  /** Where to open instead, since the list does not reach as far as was asked. */
  readonly instead?: Position;
}

export function readRows<T>({ keyOf, overlay }: Core<T>, page: Page<T>): Row<T>[] {
  if (!Array.isArray(page?.items))
    throw new PagingError(
      "config",
      "A source's load() must resolve to { items }. For a callback, use byCursor.",
    );
  const ids = new Set<string>();
  const rows: Row<T>[] = [];
  for (const item of page.items as readonly T[]) {
    const key = keyOf(item);
    const id = idOf(overlay, key);
    if (ids.size < ids.add(id).size) rows.push({ id, key, item });
  }
  for (const { offset, message } of page.invalid ?? []) {
    const id = `unreadable-${tick()}`;
    rows.splice(offset, 0, { id, key: id, item: undefined, error: new PagingError("parse", message) });
  }
  return rows;
}

/** Equal for cursors that are equal by value. One that is not plain data equals only itself. */
function identify(cursor: unknown): unknown {
  return typeof cursor === "object" && isData(cursor) ? fingerprint(cursor) : cursor;
}

export function takeTotal<T>(list: List<T>, { total, estimated }: Partial<Page<T>>): void {
  if (total != null) Object.assign(list, { total, estimated });
}

/** Gives up the rows from `index` on. */
function truncate<T>(list: List<T>, index: number): void {
  const { count } = list.tree;
  replaceSegments(list, cut(list, index), list.tree.length, index ? [] : [gap(0)]);
  noteSplice(list, index, count - index, 0);
}

/**
 * Where a page around a key goes, as an index and the page's row there. Undefined if nothing tells how it
 * lies to the rows that are loaded.
 */
function siteAround<T>(
  { list, overlay }: Core<T>,
  page: Page<T>,
  rows: Row<T>[],
): [number, number] | undefined {
  const known = rows.findIndex(({ id }) => list.holders.has(id) && !isInserted(overlay.edits.get(id)));
  const { count } = list.tree;
  if (known >= 0) return [indexOf(list, rows[known]!.id), known];
  if (list.can.index && page.index! - list.shift! < count) return [Math.max(0, page.index! - list.shift!), 0];
  let whole = true;
  each(list.tree, ({ segment }) => (whole &&= !!segment.rows));
  const reachesEnd = hasEnded(list, 1);
  if (!whole || reachesEnd === hasEnded(list, -1)) return undefined;
  const nearest = rowAt(list.tree, reachesEnd ? 0 : count - 1)?.item;
  if (compareBy(list.query.sort)(rows[0]!.item, nearest) * (reachesEnd ? 1 : -1) > 0) return undefined;
  attach(list, reachesEnd ? -1 : 1, [{ ...gap<T>(1), open: true }]);
  return [reachesEnd ? 0 : count + 1, 0];
}

/** Puts a reply into the list. With `whole`, it takes the place of all rows and the list opens at it. */
export function land<T>(
  core: Core<T>,
  list: List<T>,
  plan: Plan<T>,
  reply: Reply<T>,
  whole?: boolean,
): Landing<T> {
  const { position, anchor, own, direction } = plan;
  const { kind } = position;
  const rows = readRows(core, reply.page);
  const page = { ...reply.page };
  list.can = page.can ?? list.can;
  takeTotal(list, page);
  const asked = kind === "index" ? position.index : undefined;
  const key = kind === "around" ? idOf(core.overlay, position.key) : undefined;
  if (list.can.index)
    page.index ??= kind === "end" && page.total && !page.estimated ? page.total - rows.length : asked;

  if (whole && asked && !rows.length && page.next == null) {
    const index = page.total! - 1 - ((page.total! - 1) % list.size);
    return { instead: index > 0 && index < asked ? { kind: "index", index } : { kind: "start" } };
  }

  let { index } = plan;
  let offset = direction < 0 ? rows.length : Math.max(0, asked! - page.index!) || 0;
  const { count } = list.tree;
  if (whole) index = 0;
  else if (anchor) index = startOf(anchor) + (direction > 0 ? anchor.count : 0);
  else if (kind === "start" || kind === "end") index = direction > 0 ? 0 : count;
  else if (own) [index, offset] = direction > 0 ? [startOf(own), 0] : [startOf(own) + own.count, offset];
  else if (key !== undefined) {
    if (!rows.some(({ id }) => id === key)) return {};
    const site = siteAround(core, page, rows);
    [index, offset] = site ?? [0, 0];
    whole = !site;
  } else if (index > count || isFresh(list, segmentAt(list, index))) return { fruitless: true };
  if (own) Object.assign(own, { position: undefined, doubted: true });

  // An empty page far out shows that the list is shorter than was thought, but not by how much.
  const followsOn = direction > 0 && isCurrent(list, anchor);
  if (!rows.length && page.index && page.next == null && !whole && !followsOn) {
    const above = segmentAt(list, index - 1);
    const byTotal = page.estimated ? NaN : index - page.index + page.total!;
    const end =
      byTotal < index ? byTotal : above && !above.rows ? Math.floor((startOf(above) + index) / 2) : index;
    if (end < index) {
      list.ceiling = page.index;
      truncate(list, Math.max(0, end));
      return {};
    }
  }

  let walk: Set<unknown> | undefined;
  if (kind === "after" && !position.removed) {
    walk = anchor?.walk && anchor.walk.size < KEPT_CURSORS ? anchor.walk : new Set();
    if (walk.add(identify(position.cursor)).has(identify(page.next))) page.next = null;
  }
  if (anchor) anchor.walk = undefined;

  if (whole) list.shift = list.ceiling = undefined;
  const keepScreen = pinScreen(list);
  const [segment, added, renewed] = place(list, core.overlay, {
    page,
    rows,
    position,
    began: reply.began,
    covers: reply.covers,
    index,
    offset,
    anchor,
    direction,
    whole,
  });
  segment.walk = walk;
  if (list.floating.size) moveFloating(list);
  keepScreen();
  spanTotal(list);

  if (whole) {
    const at =
      kind === "end"
        ? Infinity
        : Math.max(startOf(segment) + offset, key === undefined ? 0 : indexOf(list, key));
    openAt(list, kind === "start" ? undefined : at);
  }
  const fruitless = !added && !renewed;
  // A seek that finds only known rows was reckoned from an index that has shifted, and must not be again.
  const above = fruitless && asked && plan.target?.node && beside(list, plan.target, -1);
  if (above) above.end = undefined;
  return { segment, added, fruitless };
}
