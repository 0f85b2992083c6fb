import { byOffset, indexedDbStore, withCache } from "unspool";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ids, load } from "../testing/requests.js";

let database;
const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

beforeEach(() => void (database = crypto.randomUUID()));
afterEach(async () => {
  vi.restoreAllMocks();
  await done(indexedDB.deleteDatabase(database));
});

/** A new cache and a new store, as after a reload. */
function open({ maxPages, name = "posts", item, ...options } = {}) {
  const server = vi.fn(({ offset }) => [item?.() ?? { id: offset, at: new Date(5) }]);
  const store = indexedDbStore({ database, maxPages });
  const source = withCache(byOffset(server), { name, store, staleTime: Infinity, ...options });
  return { source, server, store };
}
const at = (index) => ({ kind: "index", index });
const cached = (position, options) =>
  load(open({ policy: "cacheOnly", ...options }).source, position).then(ids, () => "miss");

async function createDatabase(version, fill) {
  const request = indexedDB.open(database, version);
  request.onupgradeneeded = () => fill(request.result);
  (await done(request)).close();
}

/** Writes version 1 of the format by hand. */
const createWith = (entry) =>
  createDatabase(1, (created) => {
    const key = '"posts"""["",[],[]][3,{"kind":"start"}]';
    created.createObjectStore("pages").put(entry, key);
    const used = created.createObjectStore("used");
    used.createIndex("time", "");
    used.put(1767225600000, key);
  });

test("pages outlive their cache, dates included", async () => {
  const page = await load(open().source);
  const later = open();
  expect(await load(later.source)).toEqual(page);
  expect(later.server).not.toHaveBeenCalled();
});

test("opens a database in version 1 of the format", async () => {
  await createWith({
    v: 1,
    time: 1767225600000,
    page: { items: [{ id: "kept" }], next: { at: 1 }, index: 0 },
  });
  expect(await cached(undefined, { ttl: Infinity })).toEqual(["kept"]);
});

test("replaces a corrupt entry", async () => {
  await createWith({ v: 1, time: Date.now(), page: "\u0000" });
  expect([ids(await load(open().source)), await cached()]).toEqual([[0], [0]]);
});

test("the least recently used page goes first", async () => {
  const { source } = open({ maxPages: 2 });
  for (const index of [0, 1, 0, 2]) await load(source, at(index));
  expect([await cached(at(0)), await cached(at(1)), await cached(at(2))]).toEqual([[0], "miss", [2]]);
});

test("clear() forgets its own name's pages, and no other's", async () => {
  await load(open().source);
  await load(open({ name: "posts2" }).source);
  await open().source.clear();
  expect([await cached(), await cached(undefined, { name: "posts2" })]).toEqual(["miss", [0]]);
});

test("class instances are not stored, as they would come back without their methods", async () => {
  const page = await load(open({ item: () => ({ id: 1, url: new URL("https://a.test") }) }).source);
  expect([page.items[0].url.host, await cached()]).toEqual(["a.test", "miss"]);
});

test("another tab can delete the database, and the store makes a new one", async () => {
  const { source, server } = open();
  await load(source);
  await cached();
  await done(indexedDB.deleteDatabase(database));
  await load(source);
  expect([server.mock.calls.length, await cached()]).toEqual([2, [0]]);
});

test.each([
  ["a later version", () => createDatabase(2, () => {})],
  ["another layout", () => createDatabase(1, (created) => created.createObjectStore("other"))],
  [
    "no access",
    () =>
      vi.spyOn(indexedDB, "open").mockImplementation(() => {
        throw new DOMException("", "SecurityError");
      }),
  ],
])("the list works without a database that has %s", async (_, spoil) => {
  await spoil();
  const { source, server } = open();
  expect([ids(await load(source)), await source.clear(), ids(await load(source))]).toEqual([
    [0],
    undefined,
    [0],
  ]);
  expect(server).toHaveBeenCalledTimes(2);
});

test("a full store gives up its older half for a new page", async () => {
  const { source } = open();
  for (const index of [0, 1, 2, 3]) await load(source, at(index));
  await cached(at(3));
  const { put } = IDBObjectStore.prototype;
  let full = true;
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (...args) {
    if (!full || this.name !== "pages") return put.apply(this, args);
    full = false;
    throw new DOMException("", "QuotaExceededError");
  });
  await load(source, at(4));
  await expect.poll(() => cached(at(4))).toEqual([4]);
  expect([await cached(at(1)), await cached(at(2))]).toEqual(["miss", [2]]);
});
