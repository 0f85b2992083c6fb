import { PagingError, toPagingError } from "../core/error.js";
import { queryFingerprint } from "../core/fingerprint.js";
import { keyReader, type Key } from "../core/key.js";
import { toQuery, type Filter, type Query } from "../core/query.js";
import type { Page, Position } from "../core/source.js";
import { createStore } from "../core/store.js";
import { clamp, notify, sourceOf, tick, type Core } from "./core.js";
import { showRow } from "./edit-rows.js";
import { createEdits } from "./edits.js";
import { insides } from "./insides.js";
import { land, readRows } from "./land.js";
import { createList, indexOf, outermost, reopen, replaceSegments, type List } from "./list.js";
import { createLoader, planAt, type Task } from "./loader.js";
import type { PagerOptions, Start } from "./options.js";
import { createOverlay, idOf } from "./overlay.js";
import type { Pager, RefreshOptions, RestoreOptions } from "./pager.js";
import { planFill } from "./plan.js";
import type { ShowOptions } from "./rows.js";
import type { Direction } from "./segment.js";
import { openSnapshot, takeSnapshot } from "./snapshot.js";
import { captureState } from "./state.js";
import { loadedRows } from "./tree.js";

/** One `show` loads at most this many rows. */
const MAX_SHOWN = 10_000;

const sameQuery = (a: Query, b: Query) => queryFingerprint(a) === queryFingerprint(b);

/** `query` with the parts that `change` defines. */
const amend = (
  query: Query,
  { search = query.search, filters = query.filters, sort = query.sort }: Partial<Query>,
) => toQuery({ search: /\S/.test(search) ? search : "", filters, sort });

function toPosition(start: Start, size: number): Position {
  if (typeof start === "string") return { kind: start };
  if ("key" in start) return { kind: "around", key: start.key };
  if ("cursor" in start)
    return start.cursor == null ? { kind: "start" } : { kind: "after", cursor: start.cursor };
  const index = Math.floor("page" in start ? (start.page - 1) * size : start.index);
  return index > 0 ? { kind: "index", index } : { kind: "start" };
}

/** Tells the source that no update of this list's pages is wanted. */
const silence = <T>(list?: List<T>) => list?.loaded.forEach((segment) => segment.controller?.abort());

/** A headless list over a source. It does nothing until it is first asked for rows. */
export function createPager<T>(options: PagerOptions<T>): Pager<T> {
  if (typeof options.source?.load !== "function")
    throw new PagingError("config", "createPager needs { source }, such as byCursor(...) or fromUrl(...).");

  function newList(query: Query): List<T> {
    const size = Number((query.search && options.searchPageSize) || (options.pageSize ?? 50));
    if (!Number.isInteger(size) || size < 1)
      throw new PagingError("config", `A page size must be a whole number from 1 up, not ${size}.`);
    const list = createList<T>(tick(), query, size, sourceOf(options, query).can);
    list.bottom = options.start === "end";
    return list;
  }

  const core: Core<T> = {
    options,
    keyOf: keyReader<T>(options.key),
    publish: () => store.set(captureState(core, loader)),
    list: newList(amend(toQuery(), options)),
    overlay: createOverlay(),
    cleanups: new Set(),
  };
  const loader = createLoader(core);
  const edits = createEdits(core, () => loader.pump(false, true));
  const firstQuery = core.list.query;
  /** The text of the latest `search`. */
  let typed = "";
  const home = (): Position => ({ kind: core.list.bottom ? "end" : "start" });

  function origin(): Position {
    const { query, size } = core.list;
    return options.start && query === firstQuery ? toPosition(options.start, size) : home();
  }

  /** Loads the first page, or joins the load of it. */
  async function open(deferred?: boolean): Promise<void> {
    const { list } = core;
    if (!list.ready && !loader.loads.size && !loader.failures.size && !core.timer) {
      const from = list.screen?.from;
      const position = origin();
      const seeks = from && from >= list.size && position.kind === "start" && list.can.index;
      void loader.perform(planAt(seeks ? { kind: "index", index: from } : position), {
        whole: true,
        deferred,
      });
    }
    await loader.until(
      () => (core.list === list && !list.tree.count && !loader.failures.size) || !list.ready,
    );
  }

  function clearTimer(): void {
    clearTimeout(core.timer);
    core.timer = undefined;
  }

  /** Makes another list the current one. The caller publishes. */
  function switchTo(list: List<T>, earlier?: List<T>): void {
    loader.stop();
    loader.forgive();
    for (const old of [core.list, core.earlier]) if (old !== list && old !== earlier) silence(old);
    Object.assign(core, { list, earlier });
  }

  function setQuery(change: Partial<Query>, load = store.state.status !== "idle"): void {
    const { list } = core;
    const query = amend(list.query, change);
    const differs = !sameQuery(query, list.query);
    if (change.search !== undefined && load) clearTimer();
    if (differs) {
      const earlier = list.query.search ? core.earlier : list;
      if (earlier?.ready && sameQuery(earlier.query, query)) switchTo(earlier);
      else {
        switchTo(newList(query), query.search ? earlier : undefined);
        core.list.screen = list.screen && { ...list.screen, from: 0, to: list.screen.to - list.screen.from };
      }
    }
    if (load) void open();
    loader.pump();
    if (differs) notify(options.onQueryChange, query);
  }

  function search(text: string): void {
    clearTimer();
    if (core.disposed) return;
    text = typed = amend(core.list.query, { search: text ?? "" }).search;
    if (!text) return setQuery({ search: "" });
    if (text === core.list.query.search) return void open();
    core.timer = setTimeout(() => setQuery({ search: text }, true), options.debounce ?? 300);
    const { searchLocally } = options;
    if (searchLocally) {
      setQuery({ search: text }, false);
      const rows = loadedRows(core.earlier?.tree).filter((row) => searchLocally(row.item!, text));
      replaceSegments(core.list, 0, 1, [{ count: rows.length, rows, began: 1 }]);
    }
    // The reply to a search that the user has typed past is not worth showing.
    if (!core.list.ready) loader.stop();
    loader.pump();
  }

  async function show(from: number, to: number, { before, after, extend }: ShowOptions = {}): Promise<void> {
    const { list } = core;
    const limit = list.ready ? list.tree.count : Number.MAX_SAFE_INTEGER;
    from = clamp(Math.floor(from), limit);
    to = from + clamp(Math.floor(to) - from, Math.min(limit - from, MAX_SHOWN - 1));
    const screen = (list.screen = { from, to, before, after, extend });
    if (list.ready) loader.pump(true);
    else await open(true);
    if (loader.waiting()) await loader.until(() => loader.waiting() && core.list.screen === screen);
  }

  function grow(way: Direction): Promise<void> {
    if (core.list.ready) return loader.grow(way);
    // No page would come during the debounce, so a loop that loads to the end would spin.
    if (core.timer) setQuery({ search: typed }, true);
    return loader.failures.size ? loader.retry() : open();
  }

  /** Counts the rows beyond the list's newest end, and keeps their page for `showNewer`. */
  const holdNewer: Task<T>["take"] = (plan, reply) => {
    const { list } = core;
    const rows = readRows(core, reply.page).filter(({ id }) => !core.overlay.edits.has(id));
    const newest = list.bottom ? outermost(list, 1).last : outermost(list, -1).first;
    const known = (list.bottom ? rows.reverse() : rows).findIndex(
      ({ id }) => list.holders.has(id) || id === newest,
    );
    const count = known < 0 ? rows.length : known;
    const show = () => {
      reopen(list, list.bottom ? 1 : -1);
      land(core, list, plan, reply);
    };
    list.newer = count ? { count, show } : undefined;
    return {};
  };

  function refresh({ mode = "revalidate", fresh = true }: RefreshOptions = {}): Promise<void> {
    const { ready } = core.list;
    const task = { fresh, refreshing: ready };
    if (ready && mode === "newer") return loader.perform(planAt(home()), { ...task, take: holdNewer });
    core.list.newer = undefined;
    loader.forgive();
    if (ready && mode !== "restart") return loader.revalidate(fresh);
    loader.stop();
    return loader.perform(planAt(ready ? home() : origin()), { ...task, whole: true });
  }

  async function locate(key: Key): Promise<number> {
    const find = () => indexOf(core.list, idOf(core.overlay, key));
    if (!core.list.ready && !core.list.can.around) await open();
    const { list } = core;
    if (find() < 0 && list.can.around) {
      loader.stop();
      // The reader is about to go there, and an old screen would have the page evicted at once.
      list.screen = undefined;
      await loader.perform(planAt({ kind: "around", key }), { whole: !list.ready });
    }
    return find();
  }

  const reload: Pager<T>["reload"] = async (key, load) => {
    const { list } = core;
    const id = idOf(core.overlay, key);
    const holder = list.holders.get(id);
    try {
      if (load) {
        const item = await load(key);
        return await (item == null ? edits.remove(key) : edits.update(key, () => item));
      }
      if (holder) {
        holder.doubted = true;
        await loader.perform(planFill(list, holder, indexOf(list, id), 0), { fresh: true });
      }
      const error = holder && loader.failures.get(0)?.error;
      return error ? { ok: false, error } : { ok: true };
    } catch (cause) {
      return { ok: false, error: toPagingError(cause) };
    }
  };

  function restore(snapshot: unknown, { revalidate, adoptQuery }: RestoreOptions = {}): boolean {
    const list = openSnapshot(core, snapshot);
    const differs = list && !sameQuery(list.query, core.list.query);
    if (!list || (differs && !adoptQuery)) return false;
    list.size = newList(list.query).size;
    list.screen = revalidate ? { from: list.opensAt!, to: list.opensAt!, before: 0, after: 0 } : undefined;
    list.floating = core.list.floating;
    switchTo(list);
    // An edit may be newer than the snapshot.
    for (const [id, edit] of core.overlay.edits) showRow(list, id, edit);
    if (revalidate) void loader.revalidate(true, true);
    loader.pump();
    if (differs) notify(options.onQueryChange, list.query);
    return true;
  }

  function reset(): void {
    clearTimer();
    switchTo(newList(core.list.query));
    core.overlay = createOverlay();
    loader.pump();
  }

  function cancel(): void {
    clearTimer();
    loader.stop();
    loader.flush();
  }

  const setFilters = (filters: readonly Filter[]) => setQuery({ filters });
  const otherFilters = (field: string, op?: string) =>
    core.list.query.filters.filter((filter) => filter.field !== field || filter.op !== (op ?? filter.op));

  const { initial, snapshot } = options;
  const stored = snapshot ? openSnapshot(core, snapshot) : undefined;
  if (stored && sameQuery(stored.query, amend(stored.query, options))) {
    stored.size = newList(stored.query).size;
    core.list = stored;
  } else if (initial) {
    const page = (Array.isArray(initial) ? { items: initial } : initial) as Page<T>;
    // With no cursor, only a total can tell that these items are all.
    const more = page.next === undefined && !core.list.bottom && !(page.total! <= page.items?.length);
    const began = tick();
    const { segment } = land(
      core,
      core.list,
      planAt(origin()),
      { page: more ? { ...page, next: "" } : page, began, covers: began },
      true,
    );
    if (more) segment!.next = undefined;
  }
  const store = createStore(captureState(core, loader));

  const pager: Pager<T> = {
    ...edits,
    get state() {
      return store.state;
    },
    get source() {
      return sourceOf(options, core.list.query);
    },
    keyOf: core.keyOf,
    subscribe: (listener) => store.subscribe(() => core.disposed || notify(listener, undefined)),
    start: () => open(true),
    show,
    loadNext: () => grow(1),
    loadPrevious: () => grow(-1),
    refresh,
    retry: loader.retry,
    locate,
    reload,
    showNewer() {
      const { newer } = core.list;
      core.list.newer = undefined;
      newer?.show();
      loader.pump(false, !!newer);
    },
    search,
    setQuery: (change) => setQuery(change),
    setSort: (sort) => setQuery({ sort }),
    setFilters,
    setFilter: (filter) => setFilters([...otherFilters(filter.field, filter.op), filter]),
    removeFilter: (field, op) => setFilters(otherFilters(field, op)),
    clearFilters: () => setFilters([]),
    snapshot: (options) => takeSnapshot(core, options),
    restore,
    cancel,
    reset,
    dispose() {
      core.disposed = true;
      for (const cleanup of core.cleanups) cleanup();
      [core.list, core.earlier].forEach(silence);
      cancel();
    },
  };
  insides.set(pager.subscribe, { core, loader });
  return pager;
}
