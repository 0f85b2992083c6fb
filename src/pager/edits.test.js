import { createPager, fromArray, withCache } from "unspool";
import { expect, test, vi } from "vitest";
import { createServer, drain, ids, offline, range } from "./testing/server.js";

function pendingSave() {
  const control = {};
  const promise = new Promise((resolve, reject) => Object.assign(control, { resolve, reject }));
  return { ...control, save: () => promise };
}

async function loaded(count, kind, options) {
  const server = createServer(count, kind, { step: options?.step });
  const pager = createPager({ source: server.source, pageSize: 10, ...options });
  await pager.loadNext();
  return { server, pager };
}

const toggle = (item) => ({ ...item, liked: !item.liked });
const tag = (name) => (item) => ({ ...item, tags: [...(item.tags ?? []), name] });

test("rows are inserted at the start, the end, an index or in sort order", async () => {
  const { pager } = await loaded(3, "keyset", { step: 10, sort: [{ field: "id", direction: "asc" }] });
  await pager.insert({ id: -1 });
  await pager.insert({ id: 99 }, { at: "end" });
  await pager.insert({ id: 5 }, { at: 2 });
  await pager.insert({ id: 15 }, { at: "sorted" });
  await pager.insert({ id: 10, name: "again" });
  expect([ids(pager), pager.state.at(3).name]).toEqual([[-1, 0, 5, 10, 15, 20, 99], "again"]);
});

test.each(["start", "end", 5])("hundreds of inserts at %s keep their order and the paging", async (at) => {
  const { pager, server } = await loaded(20, "keyset");
  const added = range(1000, 1200);
  for (const id of added) await pager.insert({ id }, { at });
  await pager.loadNext();
  const expected = range(0, 19);
  expected.splice(
    at === "start" ? 0 : at === "end" ? 10 : at,
    0,
    ...(at === "end" ? added : added.toReversed()),
  );
  await pager.show(0, pager.state.count - 1);
  expect([ids(pager), server.requests.length]).toEqual([expected, 2]);
  expect([pager.state.previous.status, pager.state.next.status]).toEqual(["end", "end"]);
});

test("a row can be inserted into a gap", async () => {
  const { pager } = await loaded(100, "offset");
  void pager.insert({ id: "new" }, { at: 50, save: pendingSave().save });
  expect([pager.state.indexOf("new"), pager.state.count]).toEqual([50, 101]);
  await pager.show(0, 100);
  expect(ids(pager).filter((id) => id !== "new")).toEqual(range(0, 99));
  expect(pager.state.count).toBe(101);
});

test.each([true, false])(
  "P4: a like lies over a page in flight (the page has it: %s), and rolls back if refused",
  async (has) => {
    const onError = vi.fn();
    const { pager, server } = await loaded(10, "keyset", { onError });
    server.manual = true;
    void pager.refresh();
    const { save, reject } = pendingSave();
    const result = pager.update(3, toggle, { save });
    expect(pager.state.rowAt(3)).toMatchObject({ item: { liked: true }, saving: true });
    server.change(3, { name: "renamed", ...(has && { liked: true }) });
    await server.answer();
    expect(pager.state.at(3)).toEqual({ id: 3, name: "renamed", liked: true });
    reject(new Error("Refused."));
    expect(await result).toMatchObject({ ok: false, error: { message: "Refused." } });
    expect([pager.state.at(3), pager.state.rowAt(3).saving, onError.mock.calls.length]).toEqual([
      server.items[3],
      undefined,
      1,
    ]);
  },
);

test("a confirmed edit gives way only to a load that began after it", async () => {
  const { pager, server } = await loaded(10, "keyset");
  server.manual = true;
  void pager.refresh();
  await pager.update(3, toggle, { save: async () => {} });
  await server.answer();
  expect(pager.state.at(3).liked).toBe(true);
  server.manual = false;
  await pager.refresh();
  expect(pager.state.at(3).liked).toBeUndefined();
});

test.each([
  ["nothing", async () => {}],
  ["the item it was given", async (item) => item],
  ["a Response", async () => new Response()],
])("P5: the first of two edits fails after the second's save resolved to %s", async (_, save) => {
  const { pager } = await loaded(10, "keyset");
  const first = pendingSave();
  const failed = pager.update(1, tag("a"), first);
  expect(await pager.update(1, tag("b"), { save })).toEqual({ ok: true });
  expect(pager.state.at(1).tags).toEqual(["a", "b"]);
  first.reject(new Error("Refused."));
  await failed;
  expect(pager.state.at(1)).toEqual({ id: 1, name: "item 1", tags: ["b"] });
});

test("a saved row takes the server's item and key, keeps its id, and absorbs its twin", async () => {
  const { pager, server } = await loaded(5, "keyset");
  const { save, resolve } = pendingSave();
  const result = pager.insert({ id: "temp", name: "draft" }, { at: "end", save });
  server.add({ id: 5, name: "final" });
  await pager.refresh();
  resolve({ id: 5, name: "final" });
  await result;
  for (const _ of range(1, 2)) {
    expect([ids(pager), pager.state.indexOf(5), pager.state.indexOf("temp")]).toEqual([range(0, 5), 5, 5]);
    expect(pager.state.rowAt(5)).toEqual({ id: "temp", key: 5, item: { id: 5, name: "final" } });
    await pager.refresh();
  }
});

test("a refused insert goes, and refused removals come back in their places", async () => {
  const { pager } = await loaded(10, "keyset");
  expect((await pager.insert({ id: "x" }, { save: offline })).ok).toBe(false);
  const saves = [4, 3, 5, 0].map((id) => ({ ...pendingSave(), id }));
  const results = saves.map(({ id, save }) => pager.remove(id, { save }));
  expect(ids(pager)).toEqual([1, 2, 6, 7, 8, 9]);
  for (const at of [2, 0, 3, 1]) {
    saves[at].reject(new Error("Refused."));
    await results[at];
  }
  expect(ids(pager)).toEqual(range(0, 9));
});

test("updateWhere and removeWhere publish once, and each row rolls back on its own", async () => {
  const { pager } = await loaded(10, "keyset");
  const listener = vi.fn();
  pager.subscribe(listener);
  await pager.updateWhere(({ id }) => id < 3, toggle);
  expect([pager.state.items.filter((item) => item.liked).length, listener.mock.calls.length]).toEqual([3, 1]);
  const result = await pager.removeWhere(({ id }) => id % 2, { save: ({ id }) => id === 5 && offline() });
  expect([result.ok, ids(pager)]).toEqual([false, [0, 2, 4, 5, 6, 8]]);
});

test("an edit that cannot be made resolves to an error and changes nothing", async () => {
  const { pager } = await loaded(3, "keyset");
  const { items } = pager.state;
  const results = [
    pager.update(77, toggle),
    pager.update(1, offline),
    pager.update(1, () => {}),
    pager.insert({}),
  ];
  expect((await Promise.all(results)).map(({ error }) => error.kind)).toEqual([
    "config",
    "network",
    "config",
    "config",
  ]);
  expect(pager.state.items).toEqual(items);
});

test.each(["offset", "page"])(
  "P7: removing rows of a %s source skips none, and inserting repeats none",
  async (kind) => {
    const { pager, server } = await loaded(40, kind);
    for (const id of [1, 2, 3]) await pager.remove(id, { save: () => server.remove(id) });
    await pager.loadNext();
    await pager.insert({ id: -1 }, { save: server.add });
    server.manual = true;
    const next = pager.loadNext();
    server.manual = false;
    await pager.remove(4, { save: () => server.remove(4) });
    await server.answer();
    await next;
    while (pager.state.next.status !== "end") await pager.loadNext();
    expect(pager.state.items).toEqual(server.items);
  },
);

test("the page that a removal steps back to undoes no edit", async () => {
  const { pager } = await loaded(20, "page");
  await pager.remove(9);
  await pager.update(2, toggle);
  await pager.loadNext();
  expect([ids(pager), pager.state.at(2).liked]).toEqual([[...range(0, 8), ...range(10, 19)], true]);
});

test("paging goes on while a removal is being saved", async () => {
  const { pager } = await loaded(40, "page");
  void pager.remove(1, pendingSave());
  while (pager.state.next.status !== "end" && !pager.state.error) await pager.loadNext();
  expect(ids(pager)).toEqual([0, ...range(2, 39)]);
});

test("edits survive eviction and the cache", async () => {
  const server = createServer(200, "offset");
  const source = withCache(server.source, { name: "edits", staleTime: 1e9 });
  const pager = createPager({ source, pageSize: 10, maxItems: 30 });
  const read = async (indexes) => {
    for (const index of indexes) await pager.show(index * 5, index * 5 + 4).then(drain);
  };
  await read(range(0, 3));
  await pager.insert({ id: "new" }, { at: 1 });
  await pager.update(12, toggle, { save: (item) => server.change(12, item) });
  await pager.remove(13, { save: () => server.remove(13) });
  await read(range(4, 30));
  expect(pager.state.indexOf(12)).toBe(-1);
  await read(range(0, 30).reverse());
  await pager.show(0, 15);
  expect(ids(pager).slice(0, 16)).toEqual([0, "new", ...range(1, 12), 14, 15]);
  expect(pager.state.at(13).liked).toBe(true);
});

test("T3: a row whose sort value is edited stays until a refresh, and never shows twice", async () => {
  let items = range(0, 39).map((id) => ({ id, rank: id }));
  const pager = createPager({
    source: fromArray(() => items),
    pageSize: 10,
    sort: [{ field: "rank", direction: "asc" }],
  });
  await pager.loadNext();
  const save = (saved) => void (items = items.with(2, saved));
  await pager.update(2, (item) => ({ ...item, rank: 25.5 }), { save });
  while (pager.state.next.status !== "end") await pager.loadNext();
  expect(ids(pager)).toEqual(range(0, 39));
  await pager.refresh();
  await pager.show(0, 39);
  expect(ids(pager)).toEqual([0, 1, ...range(3, 25), 2, ...range(26, 39)]);
});

test("one item is reloaded with its page, or by a function", async () => {
  const { pager, server } = await loaded(30, "keyset");
  await pager.loadNext();
  server.change(15, { name: "new" });
  expect(await pager.reload(15)).toEqual({ ok: true });
  expect([pager.state.at(15).name, server.requests.length]).toEqual(["new", 3]);
  await pager.reload(1, async (id) => ({ id, name: "fetched" }));
  await pager.reload(0, async () => null);
  expect(pager.state.at(0)).toEqual({ id: 1, name: "fetched" });
  expect((await pager.reload(2, offline)).error.kind).toBe("network");
});

test("a row that sorts beyond the loaded ones stays in order as pages arrive", async () => {
  const { server, pager } = await loaded(40, "keyset", { sort: [{ field: "id", direction: "asc" }] });
  for (const id of [25.5, 15.5]) await pager.insert({ id }, { at: "sorted", save: server.add });
  while (pager.state.next.status !== "end") {
    expect(ids(pager)).toEqual(ids(pager).toSorted((a, b) => a - b));
    expect(ids(pager)).toEqual(expect.arrayContaining([15.5, 25.5]));
    await pager.loadNext();
  }
  expect([ids(pager), server.requests.length]).toEqual([server.items.map((item) => item.id), 5]);
});

test("a restored snapshot undoes no edit, and loses no row to a removal that fails", async () => {
  const { pager } = await loaded(10, "keyset");
  const snapshot = pager.snapshot();
  await pager.update(1, toggle);
  pager.restore(snapshot);
  expect(pager.state.at(1).liked).toBe(true);

  const { save, reject } = pendingSave();
  const removal = pager.remove(2, { save });
  pager.restore(pager.snapshot());
  reject(new Error("Refused."));
  await removal;
  await pager.show(0, 9);
  expect(ids(pager)).toEqual(range(0, 9));
});

test("a save that resolves to a failed Response rolls back, and one that is ok stands", async () => {
  const pager = createPager({ source: fromArray([{ id: 1 }]) });
  await pager.loadNext();
  const like = (status) =>
    pager.update(1, (item) => ({ ...item, liked: true }), {
      save: async () => new Response(null, { status }),
    });
  expect(await like(403)).toMatchObject({ ok: false, error: { kind: "http", status: 403 } });
  expect(pager.state.items).toEqual([{ id: 1 }]);
  expect(await like(204)).toEqual({ ok: true });
  expect(pager.state.items).toEqual([{ id: 1, liked: true }]);
});

test("a removal while an array's page is on its way skips no row", async () => {
  const items = range(0, 19).map((id) => ({ id }));
  const array = fromArray(items);
  const source = { ...array, load: (request) => drain().then(() => array.load(request)) };
  const pager = createPager({ source, pageSize: 10 });
  await pager.loadNext();
  const second = pager.loadNext();
  await pager.remove(2, { save: () => void items.splice(2, 1) });
  await second;
  await pager.loadNext();
  expect(pager.state.items).toEqual(items);
});
