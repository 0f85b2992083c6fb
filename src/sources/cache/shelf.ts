import type { Page } from "../../core/source.js";
import type { Flight } from "./flight.js";
import type { CacheStore } from "./store.js";

/** A cached page, as a store holds it. */
export interface Entry {
  readonly v: 1;
  /** When its request began. */
  readonly time: number;
  /** The refresh of its list that it was loaded under, if there has been one. */
  readonly refresh?: string;
  readonly page: Page<unknown>;
}

/** A store that never fails or hangs, and what all the caches over it must know of each other. */
export interface Shelf {
  /** The requests under way, by key. */
  readonly flights: Map<string, Flight>;
  /** The latest refresh of each list. */
  readonly refreshes: Map<string, string>;
  read(key: string, ttl: number): Promise<Entry | undefined>;
  write(key: string, entry: Entry): void;
  clear(prefix: string): Promise<void>;
}

const STORE_TIMEOUT = 3000;
const shelves = new WeakMap<CacheStore, Shelf>();

function isEntry(value: unknown): value is Entry {
  const { v, time, page } = Object(value) as Partial<Entry>;
  return v === 1 && typeof time === "number" && Array.isArray(page?.items);
}

function createShelf(store: CacheStore): Shelf {
  const flights = new Map<string, Flight>();
  /** Calls that are overdue. While there are any, reads do not wait for the store. */
  let overdue = 0;

  const quietly = async (call: () => unknown): Promise<unknown> =>
    (async () => call())().catch(() => undefined);

  function inTime(call: () => unknown): Promise<unknown> {
    return new Promise((resolve) => {
      const result = quietly(call).then(resolve);
      const timer = setTimeout(() => {
        overdue++;
        void result.then(() => overdue--);
        resolve(undefined);
      }, STORE_TIMEOUT);
      void result.then(() => clearTimeout(timer));
    });
  }

  return {
    flights,
    refreshes: new Map(),
    async read(key, ttl) {
      const entry = overdue ? undefined : await inTime(() => store.get(key));
      // A time well ahead means that the clock was set back, and the age is unknown.
      if (isEntry(entry) && Math.abs(Date.now() - entry.time) < ttl) return entry;
      if (entry != null) void quietly(() => store.delete(key));
      return undefined;
    },
    write: (key, entry) => void quietly(() => store.set(key, entry)),
    async clear(prefix) {
      for (const key of flights.keys()) if (key.startsWith(prefix)) flights.delete(key);
      await inTime(() => store.clear(prefix));
    },
  };
}

export function shelfOf(store: CacheStore): Shelf {
  if (!shelves.has(store)) shelves.set(store, createShelf(store));
  return shelves.get(store)!;
}
