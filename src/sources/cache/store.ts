import type { Awaitable } from "../callback.js";

/** Where `withCache` keeps pages. Any method may fail: the list then goes on without it. */
export interface CacheStore {
  /** Resolves to what was set, or to undefined. */
  get(key: string): Awaitable<unknown>;
  set(key: string, entry: unknown): Awaitable<unknown>;
  delete(key: string): Awaitable<unknown>;
  /** Deletes every entry whose key begins with `prefix`. */
  clear(prefix: string): Awaitable<unknown>;
}

export interface StoreOptions {
  /** Past this many pages, the least recently used go. 500 by default. */
  readonly maxPages?: number;
}

export const DEFAULT_MAX_PAGES = 500;

/** A store that lasts as long as the page or the process. */
export function memoryStore({ maxPages = DEFAULT_MAX_PAGES }: StoreOptions = {}): CacheStore {
  const entries = new Map<string, unknown>();
  function set(key: string, entry: unknown): void {
    entries.delete(key);
    entries.set(key, entry);
    if (entries.size > maxPages) entries.delete(entries.keys().next().value!);
  }
  return {
    get(key) {
      if (entries.has(key)) set(key, entries.get(key));
      return entries.get(key);
    },
    set,
    delete: (key) => entries.delete(key),
    clear(prefix) {
      for (const key of entries.keys()) if (key.startsWith(prefix)) entries.delete(key);
    },
  };
}
