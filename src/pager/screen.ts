import { clamp, tick } from "./core.js";
import { indexOf, type List, type Screen } from "./list.js";
import { planGrowth, planRange } from "./plan.js";
import type { Direction } from "./segment.js";
import { rowAt } from "./tree.js";

/** Returns a function that moves the screen as far as its first loaded row has moved since, as a viewport would. */
export function pinScreen<T>(list: List<T>): () => void {
  const { screen, tree } = list;
  for (let at = screen?.from ?? 1; screen && at <= screen.to; at++) {
    const id = rowAt(tree, at)?.id;
    if (id === undefined || list.floating.has(id)) continue;
    return () => {
      const moved = list.holders.has(id) ? indexOf(list, id) - at : 0;
      screen.from += moved;
      screen.to += moved;
    };
  }
  return () => {};
}

/** The list has a new first page, and opens at `index`: `Infinity` for its end, undefined for its start. */
export function openAt<T>(list: List<T>, index: number | undefined): void {
  const { screen, ready } = list;
  const { count } = list.tree;
  list.opensAt = index && clamp(index, count - 1);
  list.ready = true;
  if (ready) list.id = tick();
  if (!screen) return;
  const span = screen.to - screen.from;
  if (ready || index !== undefined)
    screen.from = Math.max(0, (list.opensAt ?? 0) - (index === Infinity ? span : 0));
  screen.from = Math.min(screen.from, count);
  screen.to = Math.min(screen.from + span, count);
}

/**
 * What a screen needs: the first request for its own rows and the lane for it, the indexes from `top` to
 * `bottom` that its prefetching spans, and the request that prefetches either way.
 */
export function planScreen<T>(list: List<T>, screen: Screen, refreshing: boolean) {
  const { tree, size } = list;
  const { count } = tree;
  const { before = size >> 1, after = size >> 1, extend = true } = screen;
  const to = clamp(screen.to, count - 1);
  const from = clamp(screen.from, count - 1 - (screen.from > count ? screen.to - screen.from : 0));
  const [top, bottom] = [from - before, to + after];
  const missing =
    list.bottom && refreshing
      ? planRange(list, to, from, -1, 0, true)
      : planRange(list, from, to, 1, clamp(before, size - 1 - (to - from)), true);
  const upwards =
    missing &&
    (missing.direction < 0 || (missing.index <= from && rowAt(tree, to) && !refreshing && !missing.anchor));

  function ahead(way: Direction) {
    const nearEnd = way > 0 ? bottom >= count || screen.to >= count : top < 0;
    const fill = way > 0 ? planRange(list, to, bottom, 1, 0) : planRange(list, from, top, -1, size - 1);
    return fill ?? (extend && nearEnd ? planGrowth(list, way) : undefined);
  }

  return { top, bottom, missing, lane: (upwards ? -1 : 1) as Direction, ahead };
}
