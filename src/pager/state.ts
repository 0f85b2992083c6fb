import type { Core } from "./core.js";
import { hasEnded, indexOf } from "./list.js";
import type { Loader } from "./loader.js";
import { idOf } from "./overlay.js";
import type { PagerState } from "./pager.js";
import type { Edge } from "./rows.js";
import type { Direction } from "./segment.js";
import { each, loadedRows, rowAt } from "./tree.js";

const IDLE: Edge = { status: "idle" };
const LOADING: Edge = { status: "loading" };
const END: Edge = { status: "end" };

/** An immutable view of the pager as it is now. It costs the same for any number of rows. */
export function captureState<T>(core: Core<T>, loader: Loader<T>): PagerState<T> {
  const { list, overlay, options } = core;
  const { loads, failures } = loader;
  const { tree, ready, query, version, splices } = list;
  const spliceCount = splices.length;
  const error = (failures.get(0) ?? failures.get(1) ?? failures.get(-1))?.error;
  const loading = !ready && (loads.size || core.timer);

  function edge(way: Direction): Edge {
    const failed = failures.get(ready ? way : 0)?.error;
    const opening = !ready && way > 0 !== !!list.bottom;
    if (failed && (ready || opening)) return { status: "error", error: failed };
    return hasEnded(list, way) ? END : loads.has(way) || (loading && opening) ? LOADING : IDLE;
  }

  const [next, previous] = [edge(1), edge(-1)];
  const isEmpty = !tree.count && hasEnded(list, 1) && hasEnded(list, -1);
  let items: T[] | undefined;
  let indexes: Map<string, number> | undefined;

  return {
    status: ready ? "ready" : error ? "error" : loading ? "loading" : "idle",
    next,
    previous,
    error,
    retriesLeft: Math.max(0, (options.maxRetries ?? Infinity) - loader.retries()),
    refreshing: loader.refreshing(),
    query,
    empty: isEmpty && (query.search || query.filters.length ? "no-match" : "empty"),
    count: tree.count,
    total: list.total,
    estimated: !!list.estimated,
    newer: list.newer?.count ?? 0,
    listId: list.id,
    opensAt: list.opensAt,
    version,
    splicesSince(since) {
      const start = spliceCount - (version - since);
      return start >= 0 && since <= version ? splices.slice(start, spliceCount) : undefined;
    },
    rowAt: (index) => rowAt(tree, index),
    at: (index) => rowAt(tree, index)?.item,
    indexOf(key) {
      if (list.tree === tree) return indexOf(list, idOf(overlay, key));
      // The list's own index has moved on, so an old state builds one when it is first asked.
      if (!indexes) {
        indexes = new Map();
        each(tree, ({ rows }, start) =>
          rows?.forEach((row, at) => indexes!.set(row.id, start + at).set(String(row.key), start + at)),
        );
      }
      return indexes.get(String(key)) ?? -1;
    },
    get items() {
      return (items ??= loadedRows(tree).map((row) => row.item!));
    },
  };
}
