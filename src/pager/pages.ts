import { PagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import { createStore } from "../core/store.js";
import { tick } from "./core.js";
import { insidesOf } from "./insides.js";
import { difference } from "./page-splices.js";
import type { Pager, PagerState, RestoreOptions, Snapshot, SnapshotOptions } from "./pager.js";
import type { Edge, Rows, RowsState, Splice } from "./rows.js";

export interface PagesOptions {
  /** Rows on a page. The pager's `pageSize` by default. */
  readonly pageSize?: number;
  /** The page to open at, from 1. */
  readonly page?: number;
}

/** One numbered page, as a list of its own: index 0 is the page's first row. */
export interface PagesState<T> extends RowsState<T> {
  /** From 1. */
  readonly page: number;
  readonly pageSize: number;
  /** Undefined while neither a total nor the end is known. */
  readonly pageCount: number | undefined;
  /** Pages 1 to `reachable` can be offered: all if the source can seek, else those visited and the next. */
  readonly reachable: number;
  readonly hasNext: boolean;
  readonly hasPrevious: boolean;
  readonly offset: number;
  /** The page's loaded items. */
  readonly items: readonly T[];
  at(index: number): T | undefined;
}

/** Each move resolves when the page's rows are there, or have failed to load. */
export interface Pages<T> extends Rows<T> {
  readonly state: PagesState<T>;
  readonly pager: Pager<T>;
  /** Clamped to the pages that exist. A source that cannot seek is walked there. */
  goTo(page: number): Promise<void>;
  next(): Promise<void>;
  previous(): Promise<void>;
  /** Goes to the page that then holds the current page's first row. */
  setPageSize(pageSize: number): Promise<void>;
  /** The pager's snapshot, with the page and its size. `index` counts within the page. */
  snapshot(options?: SnapshotOptions): Snapshot;
  restore(snapshot: unknown, options?: RestoreOptions): boolean;
  /** Stops following the pager, which stays as it is. Only needed while something is subscribed. */
  dispose(): void;
}

const END: Edge = { status: "end" };
const MAX_PAGE_SIZE = 10_000;
const KEPT_SPLICES = 200;

function readSize(size: unknown): number {
  const read = Number(size);
  if (Number.isInteger(read) && read >= 1 && read <= MAX_PAGE_SIZE) return read;
  throw new PagingError(
    "config",
    `A page size must be a whole number from 1 to ${MAX_PAGE_SIZE}, not ${size}.`,
  );
}

const readPage = (page: unknown) => Math.max(1, Math.floor(Number(page)) || 1);

/** Numbered pages over a pager. The pager keeps the visited pages, up to its `maxItems`. */
export function createPages<T>(pager: Pager<T>, options: PagesOptions = {}): Pages<T> {
  const { core } = insidesOf(pager);
  let pageSize = readSize(options.pageSize ?? core.list.size);
  let seen = pager.state;
  const pageOf = (index = 0) => Math.floor(index / pageSize) + 1;
  let page = readPage(options.page ?? pageOf(seen.opensAt));
  /** The page of the list from before a search. */
  let earlier: { listId: number; page: number } | undefined;
  let [listId, version, opensAt] = [tick(), 0, undefined as number | undefined];
  let splices: Splice[] = [];
  let ids: (string | undefined)[] | undefined;
  let [started, restoring, disposed] = [false, false, false];
  let loading: Promise<void> | undefined;

  const endKnown = (state: PagerState<T>) => state.status === "ready" && state.next.status === "end";
  const spansTotal = (state: PagerState<T>) => state.total !== undefined && !!core.list.can.index;
  const offsetOf = () => (page - 1) * pageSize;

  function turnTo(target: number): void {
    if (target !== page) [page, listId, ids, opensAt] = [target, tick(), undefined, undefined];
  }

  function capture(): PagesState<T> {
    const state = pager.state;
    const { total } = state;
    const lastLoaded = pageOf(Math.max(0, state.count - 1));
    if (
      endKnown(state) ||
      (spansTotal(state) && state.count >= total! && !state.estimated && page > lastLoaded + 1)
    )
      turnTo(Math.min(page, lastLoaded));
    const offset = offsetOf();
    const count = Math.max(0, Math.min(pageSize, state.count - offset));
    const rows = Array.from({ length: count }, (_, index) => state.rowAt(offset + index));
    const nowIds = rows.map((row) => row?.id);
    const changes = ids ? difference(ids, nowIds) : [];
    if (changes.length) splices = [...splices.slice(-KEPT_SPLICES), ...changes];
    [ids, version] = [nowIds, version + changes.length];

    const exact = endKnown(state) || spansTotal(state);
    const pageCount = exact
      ? lastLoaded
      : total === undefined
        ? undefined
        : Math.max(lastLoaded, pageOf(total - 1));
    const reachable = exact ? lastLoaded : Math.min(pageOf(state.count), pageCount ?? Infinity);
    const missing = rows.includes(undefined) || (count < pageSize && !endKnown(state));
    const failed = missing && (state.next.error ?? state.previous.error);
    const waiting = state.status === "ready" && !count && missing;
    const [log, now] = [splices, version];
    return {
      status: waiting ? (failed ? "error" : "loading") : state.status,
      next: failed
        ? { status: "error", error: failed }
        : missing
          ? state.next.status === "end"
            ? { status: "loading" }
            : state.next
          : END,
      previous: END,
      error: state.error,
      retriesLeft: state.retriesLeft,
      refreshing: state.refreshing,
      query: state.query,
      empty: state.empty,
      count,
      total,
      offset,
      listId,
      opensAt,
      version,
      splicesSince: (since) =>
        since <= now && now - since <= log.length ? log.slice(log.length - (now - since)) : undefined,
      rowAt: (index) => rows[index],
      at: (index) => rows[index]?.item,
      indexOf: (key) =>
        rows.findIndex((row) => row && (row.id === String(key) || String(row.key) === String(key))),
      items: rows.flatMap((row) => (row && !row.error ? [row.item!] : [])),
      page,
      pageSize,
      pageCount,
      reachable: Math.max(reachable, page),
      hasNext: page < reachable,
      hasPrevious: page > 1,
    };
  }

  const store = createStore(capture());
  const isComplete = () => current().next.status === "end" && store.state.status === "ready";

  /** Shows the page to the pager, again and again while that brings its rows nearer. */
  async function fill(): Promise<void> {
    while (!disposed) {
      follow();
      const offset = offsetOf();
      const progress = () => `${pager.state.listId} ${pager.state.count} ${offsetOf()} ${pageSize}`;
      const before = progress();
      await pager.show(offset, offset + pageSize - 1, { before: 0, after: 0 });
      follow();
      const { status, error } = pager.state;
      if (before === progress() || error || status !== "ready" || (isComplete() && offset === offsetOf()))
        return;
    }
  }

  function load(): Promise<void> {
    started = true;
    const mine = (loading = fill().finally(() => {
      if (loading === mine) loading = undefined;
    }));
    return mine;
  }

  function follow(): void {
    const state = pager.state;
    if (state === seen || disposed) return;
    const before = page;
    if (state.listId !== seen.listId && !restoring) {
      if (state.query.search && !seen.query.search) earlier = { listId: seen.listId, page };
      // A list that never opened, as when a binding sets its first query, keeps the page it was asked for.
      const kept = seen.status === "idle" ? page : pageOf(state.opensAt);
      [page, listId, ids, opensAt] = [
        earlier?.listId === state.listId ? earlier.page : kept,
        tick(),
        undefined,
        undefined,
      ];
    } else if (seen.status !== "ready" && state.opensAt && page === 1 && !restoring)
      turnTo(pageOf(state.opensAt));
    const moved = state.listId !== seen.listId || state.count !== seen.count;
    seen = state;
    store.set(capture());
    // An edit may leave the page short or empty.
    if (started && state.status === "ready" && (page !== before || (moved && !loading && !isComplete())))
      void load();
  }

  /** With no subscriber, nothing follows the pager, so each use catches up first. */
  function current(): PagesState<T> {
    follow();
    return store.state;
  }

  function subscribe(listener: () => void): () => void {
    follow();
    const stops = [pager.subscribe(follow), store.subscribe(listener)];
    return () => stops.forEach((stop) => stop());
  }

  function goTo(target: number): Promise<void> {
    const { pageCount, hasNext } = current();
    const limit = hasNext || endKnown(pager.state) ? (pageCount ?? Infinity) : Infinity;
    turnTo(Math.min(readPage(target), limit));
    store.set(capture());
    return load();
  }

  return {
    get state() {
      return current();
    },
    pager,
    subscribe,
    show: async () => loading ?? (started && isComplete() ? undefined : load()),
    loadNext: () => (pager.state.error ? pager.retry().then(load) : load()),
    loadPrevious: async () => {},
    refresh: () => pager.refresh(),
    retry: () => pager.retry().then(load),
    search(text) {
      follow();
      pager.search(text);
    },
    async locate(key: Key) {
      const index = await pager.locate(key);
      await (index < 0 ? load() : goTo(pageOf(index)));
      return current().indexOf(key);
    },
    goTo,
    next: () => goTo(current().page + Number(store.state.hasNext)),
    previous: () => goTo(current().page - 1),
    setPageSize(size) {
      const { offset } = current();
      pageSize = readSize(size);
      [page, listId, ids, opensAt] = [pageOf(offset), tick(), undefined, undefined];
      // The old size's page count must not clamp the page.
      store.set(capture());
      return load();
    },
    snapshot: ({ index = 0, ...rest } = {}) => ({
      ...pager.snapshot({ ...rest, index: current().offset + index }),
      pageSize,
    }),
    restore(snapshot, restoreOptions) {
      follow();
      restoring = true;
      const restored = pager.restore(snapshot, restoreOptions);
      follow();
      restoring = false;
      if (!restored) return false;
      const stored = (typeof snapshot === "string" ? JSON.parse(snapshot.trim()) : snapshot) as {
        pageSize?: number;
      };
      if (Number.isInteger(stored.pageSize))
        pageSize = Math.max(1, Math.min(stored.pageSize!, MAX_PAGE_SIZE));
      const index = pager.state.opensAt ?? 0;
      [page, listId, ids, opensAt] = [pageOf(index), tick(), undefined, index % pageSize];
      store.set(capture());
      void load();
      return true;
    },
    dispose() {
      disposed = true;
    },
  };
}
