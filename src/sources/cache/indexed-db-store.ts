import { isData } from "../../core/is-data.js";
import { DEFAULT_MAX_PAGES, type CacheStore, type StoreOptions } from "./store.js";

export interface IndexedDbOptions extends StoreOptions {
  /** The database's name. `"unspool"` by default. */
  readonly database?: string;
}

const VERSION = 1;
/** Times of use are kept apart from the pages, so that a read need not write a page again. */
const STORES = ["pages", "used"];

/** One connection per database, however many stores are constructed. */
const connections = new Map<string, Promise<IDBDatabase>>();
let lastUse = 0;

const now = (): number => (lastUse = Math.max(Date.now(), lastUse + 0.001));

function connect(name: string): Promise<IDBDatabase> {
  const forget = () => connections.delete(name);
  const connection = new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(name, VERSION);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("pages");
      request.result.createObjectStore("used").createIndex("time", "");
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const database = request.result;
      database.onclose = forget;
      // Another tab is upgrading or deleting the database, and waits for this one.
      database.onversionchange = () => {
        forget();
        database.close();
      };
      resolve(database);
    };
  });
  connections.set(name, connection);
  connection.catch(forget);
  return connection;
}

/** Deletes the least recently used pages, until `keep` of the present count are left. */
function trim(pages: IDBObjectStore, used: IDBObjectStore, keep: (count: number) => number): void {
  const counting = used.count();
  counting.onsuccess = () => {
    const excess = counting.result - keep(counting.result);
    if (excess < 1) return;
    const oldest = used.index("time").getAllKeys(null, excess);
    oldest.onsuccess = () => {
      for (const key of oldest.result) for (const store of [pages, used]) store.delete(key);
    };
  };
}

/** A store that outlives the page. It keeps only plain data, since class instances would lose their methods. */
export function indexedDbStore({
  database = "unspool",
  maxPages = DEFAULT_MAX_PAGES,
}: IndexedDbOptions = {}): CacheStore {
  async function transact(
    work: (pages: IDBObjectStore, used: IDBObjectStore) => IDBRequest | void,
  ): Promise<unknown> {
    const connection = await (connections.get(database) ?? connect(database));
    return new Promise((resolve, reject) => {
      const transaction = connection.transaction(STORES, "readwrite", { durability: "relaxed" });
      const request = work(transaction.objectStore("pages"), transaction.objectStore("used"));
      transaction.oncomplete = () => resolve(request?.result);
      // A page that was read is good, even if noting its use failed.
      transaction.onabort = () =>
        request?.readyState === "done" && request.result
          ? resolve(request.result)
          : reject(transaction.error);
    });
  }
  const remove = (keys: string | IDBKeyRange) =>
    transact((pages, used) => {
      pages.delete(keys);
      used.delete(keys);
    });

  return {
    get: (key) =>
      transact((pages, used) => {
        const request = pages.get(key);
        request.onsuccess = () => request.result !== undefined && used.put(now(), key);
        return request;
      }),
    async set(key, entry) {
      if (!isData(entry)) return remove(key);
      const put = () =>
        transact((pages, used) => {
          pages.put(entry, key);
          used.put(now(), key);
          trim(pages, used, () => maxPages);
        });
      return put().catch(async (error: DOMException | null) => {
        if (error?.name !== "QuotaExceededError") throw error;
        await transact((pages, used) => trim(pages, used, (count) => Math.floor(count / 2)));
        return put();
      });
    },
    delete: remove,
    clear: (prefix) => remove(IDBKeyRange.bound(prefix, `${prefix}\uffff`)),
  };
}
