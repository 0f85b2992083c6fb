import { toPagingError, type PagingError } from "../../core/error.js";
import { toQuery } from "../../core/query.js";
import { createStore } from "../../core/store.js";
import type { Edge, Rows, RowsState, Splice } from "../../pager/rows.js";
import { diff, indexOfKey, withKeys, type Keyed } from "./array-diff.js";
import { createJob, type Job } from "./job.js";
import type { ItemsOptions } from "./options.js";

const KEPT_SPLICES = 64;
const END: Edge = { status: "end" };

type Options<T> = ItemsOptions<T> & { chat?: boolean };

/** The application's own array, as rows that a viewport can show. */
export interface ArrayRows<T> extends Rows<T> {
  /** Updates `state` and tells no subscriber, so it can be called while rendering. */
  configure(options: Options<T>): void;
  readonly load: Job;
  readonly reload: Job;
  /** Whether the list is one that ends, rather than one that was always whole. */
  readonly isPaged: boolean;
  resetFooter(): void;
}

export function createArrayRows<T>(): ArrayRows<T> {
  const changes = createStore(0);
  const query = toQuery();
  let options: Options<T> = {};
  let keyed: Keyed<T> = withKeys([], undefined);
  let keyError: PagingError | undefined;
  let splices: Splice[] = [];
  let version = 0;
  let listId = 0;
  let noMore = false;
  /** What was on screen at the last automatic load. One that brought nothing is not repeated by itself. */
  let askedAt = "";
  let state: RowsState<T>;

  const load = createJob((result) => {
    noMore ||= result === "noMore";
    publish();
  });
  const reload = createJob((result) => {
    if (result !== "fail" && !reload.running) {
      noMore = result === "noMore";
      load.error = undefined;
      askedAt = "";
    }
    publish();
  });
  const isBusy = () => !!(load.running || reload.running || options.loading);
  const hasMore = () => !!options.hasMore && !noMore;

  function build(): void {
    const { items, keyAt } = keyed;
    const count = items.length;
    const [upTo, known] = [version, splices];
    const thrown = options.error && !isBusy() ? toPagingError(options.error) : undefined;
    const error = keyError ?? load.error ?? reload.error ?? thrown;
    const isLoading = isBusy() && !reload.running;
    let edge: Edge = hasMore() ? { status: isLoading ? "loading" : "idle" } : END;
    if (error && !reload.error) edge = { status: "error", error };
    const isFirstLoad = isLoading || (hasMore() && !askedAt);
    const status = count ? "ready" : error ? "error" : isFirstLoad ? "loading" : "ready";
    state = {
      status,
      next: options.chat ? END : edge,
      previous: options.chat ? edge : END,
      error,
      retriesLeft: Infinity,
      refreshing: !!reload.running,
      query,
      empty: status === "ready" && !count && !hasMore() && "empty",
      count,
      total: undefined,
      listId,
      version,
      splicesSince: (since) =>
        upTo - since > known.length ? undefined : known.slice(known.length - upTo + since),
      rowAt: (index) =>
        index in items ? { id: `${keyAt(index)}`, key: keyAt(index), item: items[index] } : undefined,
      indexOf: (key) => indexOfKey({ items, keyAt }, key),
    };
  }

  function publish(): void {
    build();
    changes.set(0);
  }

  function takeItems(items: readonly T[], isReset: boolean): void {
    let next: Keyed<T> = withKeys([], undefined);
    keyError = undefined;
    try {
      next = withKeys(items, options.itemKey);
      if (items.length) next.keyAt(0);
    } catch (cause) {
      keyError = toPagingError(cause);
    }
    const changed = isReset || keyError ? undefined : diff(keyed, next);
    keyed = keyError ? withKeys([], undefined) : next;
    if (changed) {
      splices = [...splices, ...changed].slice(-KEPT_SPLICES);
      version += changed.length;
    } else {
      listId++;
      noMore = false;
      askedAt = "";
      load.error = undefined;
    }
  }

  async function loadMore(): Promise<void> {
    const { onLoadMore } = options;
    if (onLoadMore && !isBusy() && (hasMore() || state.error)) await load.run(onLoadMore);
  }

  async function refresh(): Promise<void> {
    if (reload.running) return reload.running;
    while (load.running) await load.running;
    if (options.onRefresh) await (reload.running ?? reload.run(options.onRefresh));
  }

  build();
  return {
    get state() {
      return state;
    },
    get isPaged() {
      return options.hasMore !== undefined;
    },
    subscribe: changes.subscribe,
    load,
    reload,
    configure(next) {
      const old = options;
      options = next;
      const { items = [], loading } = next;
      const before = old.items ?? [];
      const isReset = next.resetKey !== old.resetKey;
      // An array built inline is a new one on each render, with the same items.
      const hasNewItems =
        items !== before && (items.length !== before.length || items.some((item, at) => item !== before[at]));
      if (hasNewItems || isReset) takeItems(items, isReset);
      load.observe(loading, hasNewItems);
      reload.observe(loading, hasNewItems);
      const differs = (["hasMore", "loading", "error", "chat"] as const).some(
        (name) => next[name] !== old[name],
      );
      if (hasNewItems || isReset || differs) build();
    },
    async show(from, to, { before = 0, after = 0, extend = true } = {}) {
      const { count, error } = state;
      const isNear = options.chat ? from - before <= 0 : to + after >= count - 1;
      const seen = `${version} ${from} ${to}`;
      if (!isNear || (count && !extend) || error || seen === askedAt || isBusy()) return;
      askedAt = seen;
      await loadMore();
    },
    loadNext: loadMore,
    loadPrevious: loadMore,
    refresh,
    retry: () => (reload.error || !options.onLoadMore ? refresh() : loadMore()),
    // The application filters its own array.
    search() {},
    locate: async (key) => state.indexOf(key),
    resetFooter() {
      load.clear();
      noMore = false;
      publish();
    },
  };
}
