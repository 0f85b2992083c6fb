import { PagingError, toPagingError } from "../../core/error.js";
import { fingerprint, queryFingerprint } from "../../core/fingerprint.js";
import { isData } from "../../core/is-data.js";
import type { Page, PageRequest, Source } from "../../core/source.js";
import { abortable, cancelled } from "../../core/abortable.js";
import { startFlight } from "./flight.js";
import { shelfOf, type Entry } from "./shelf.js";
import { memoryStore, type CacheStore, type StoreOptions } from "./store.js";

export type CachePolicy = "cacheFirst" | "networkFirst" | "cacheOnly" | "networkOnly";

/** Times are in milliseconds. `maxPages` is for the default store. */
export interface CacheOptions extends StoreOptions {
  /** Tells this list from others, together with the source's `id`. */
  readonly name?: string;
  /** `"cacheFirst"` by default. A function is asked for each request. */
  readonly policy?: CachePolicy | (() => CachePolicy);
  /** Under `cacheFirst`, an older page is shown and then revalidated. 0 by default. */
  readonly staleTime?: number;
  /** An older page is never shown. 24 hours by default. */
  readonly ttl?: number;
  /** Memory by default. */
  readonly store?: CacheStore;
  /** Lets a refresh be answered from the cache, as any other request is. */
  readonly cacheRefresh?: boolean;
}

export interface CachedSource<T, Cursor = unknown> extends Source<T, Cursor> {
  setPolicy(policy: CachePolicy): void;
  /** Forgets every page under this cache's `name`, including those that are on their way. */
  clear(): Promise<void>;
}

const POLICIES = ["cacheFirst", "networkFirst", "cacheOnly", "networkOnly"];
const KEPT_REFRESHES = 1000;
const pageStores = new Map<string, CacheStore>();

function checkPolicy(policy: CachePolicy): CachePolicy {
  if (POLICIES.includes(policy)) return policy;
  throw new PagingError(
    "config",
    `There is no cache policy "${policy}". Use one of: ${POLICIES.join(", ")}.`,
  );
}

/**
 * In a browser, caches of one name share their memory, so that a list which mounts again finds its pages.
 * On a server that would hand one user's pages to the next.
 */
function defaultStore(name: string | undefined, options: StoreOptions): CacheStore {
  if (name === undefined || typeof document === "undefined") return memoryStore(options);
  if (!pageStores.has(name)) pageStores.set(name, memoryStore(options));
  return pageStores.get(name)!;
}

/** Keeps a source's pages, and shares identical requests that are in flight. */
export function withCache<T, Cursor>(
  source: Source<T, Cursor>,
  options: CacheOptions = {},
): CachedSource<T, Cursor> {
  const { name = source.id, staleTime = 0, ttl = 86_400_000 } = options;
  let { policy = "cacheFirst" } = options;
  if (typeof policy !== "function") checkPolicy(policy);
  if (name === undefined && options.store)
    throw new PagingError(
      "config",
      "Pass { name } to withCache, to tell this list's pages from others in the store.",
    );
  const shelf = shelfOf(options.store ?? defaultStore(name, options));
  const { flights, refreshes } = shelf;
  const prefix = JSON.stringify(name ?? "");

  function fetchPage(request: PageRequest, list: string, key: string): Promise<Page<unknown>> {
    const running = flights.get(key);
    // A refresh asks for what is true now, so an ordinary request that began earlier will not do.
    if (running && !running.signal.aborted && (running.fresh || !request.fresh)) {
      request.emit({ type: "cache", result: "shared" });
      return running.join(request);
    }
    const time = Date.now();
    const restarts = request.fresh && request.position.kind === "start";
    const refresh = restarts ? `${time} ${Math.random()}` : refreshes.get(list);
    const flight = startFlight(source as Source<unknown>, request, async (amended) => {
      const entry = await shelf.read(key, ttl);
      if (entry?.time !== time) return;
      shelf.write(key, {
        ...entry,
        page: amended.items ? (amended as Page<unknown>) : { ...entry.page, ...amended },
      });
    });
    flights.set(key, flight);
    // A flight that is no longer listed was overtaken by a refresh or by clear().
    const land = () => flights.get(key) === flight && flights.delete(key);
    flight.page.then((page) => {
      if (!land() || !Array.isArray(page?.items)) return;
      if (restarts) refreshes.set(list, refresh!);
      if (refreshes.size > KEPT_REFRESHES) refreshes.delete(refreshes.keys().next().value!);
      shelf.write(key, { v: 1, time, refresh, page });
    }, land);
    return flight.join(request);
  }

  async function revalidate(request: PageRequest, list: string, key: string): Promise<void> {
    // An update may only follow the page that it amends.
    const returned = new Promise((resolve) => setTimeout(resolve));
    const update: PageRequest["update"] = (page) =>
      void returned.then(() => request.signal.aborted || request.update(page));
    // It runs to the end even if the reader leaves, or a list that is only ever glanced at would stay stale.
    const { signal } = new AbortController();
    // If it fails, the page on screen is still the best there is.
    await fetchPage({ ...request, signal, emit() {}, update }, list, key).then(update, () => {});
  }

  async function load(request: PageRequest): Promise<Page<unknown>> {
    const { position, size, query, signal, emit } = request;
    if (signal.aborted) throw cancelled(signal);
    const mode = checkPolicy(typeof policy === "function" ? policy() : policy);
    const miss = () =>
      new PagingError("network", "This page is not in the cache, and the policy is cacheOnly.");
    if (!isData([position, query])) {
      if (mode === "cacheOnly") throw miss();
      return (source as Source<unknown>).load(request);
    }
    const list = prefix + JSON.stringify(source.id ?? "") + queryFingerprint(query);
    const key =
      list +
      fingerprint([size, { ...position, removed: ("removed" in position && position.removed) || undefined }]);
    const read = (): Promise<Entry | undefined> => abortable(shelf.read(key, ttl), signal);
    const skips = mode === "networkOnly" || (request.fresh && !options.cacheRefresh);

    if (mode === "cacheOnly" || (mode === "cacheFirst" && !skips)) {
      const entry = await read();
      // Pages from before the list was refreshed may not join up with its new first page.
      const outdated = mode === "cacheFirst" && refreshes.has(list) && refreshes.get(list) !== entry?.refresh;
      if (entry && !outdated) {
        const stale = mode === "cacheFirst" && Math.abs(Date.now() - entry.time) >= staleTime;
        emit({ type: "cache", result: stale ? "stale" : "hit" });
        if (stale) void revalidate(request, list, key);
        return entry.page;
      }
      if (signal.aborted) throw cancelled(signal);
      if (!flights.has(key) || mode === "cacheOnly") emit({ type: "cache", result: "miss" });
      if (mode === "cacheOnly") throw miss();
    }
    try {
      return await fetchPage(request, list, key);
    } catch (cause) {
      const error = toPagingError(cause);
      // A 401 or a 404 is an answer, which an old page must not hide.
      const entry = !skips && error.retryable ? await read() : undefined;
      if (!entry) throw error;
      emit({ type: "cache", result: "fallback" });
      return entry.page;
    }
  }

  return {
    id: source.id,
    can: source.can,
    load: load as Source<T, Cursor>["load"],
    setPolicy: (next) => void (policy = checkPolicy(next)),
    clear: () => shelf.clear(prefix),
  };
}
