import { tick } from "./core.js";
import { indexOf, type List } from "./list.js";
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
  list.opensAt = index && Math.max(0, Math.min(index, count - 1));
  list.ready = true;
  if (ready) list.id = tick();
  if (!screen) return;
  const span = screen.to - screen.from;
  if (ready || index !== undefined)
    screen.from = Math.max(0, (list.opensAt ?? 0) - (index === Infinity ? span : 0));
  screen.from = Math.min(screen.from, count);
  screen.to = Math.min(screen.from + span, count);
}
