import { createPager, fromArray } from "unspool";
import { expect, test } from "vitest";
import { createServer, drain, ids, range } from "./testing/server.js";

const KINDS = ["keyset", "both", "seek", "offset", "page"];

async function readTo(index, kind, count = 400) {
  const server = createServer(count, kind);
  const pager = createPager({ source: server.source, pageSize: 10 });
  for (let from = 0; from <= index; from += 5) await pager.show(from, from + 4);
  await drain();
  server.requests.length = 0;
  return { server, pager };
}

test.each(
  KINDS.flatMap((kind) => [
    [kind, 30],
    [kind, 0],
  ]),
)(
  "S1: page 30 of a %s source comes back from a snapshot of %i items, and scrolling up works",
  async (kind, maxItems) => {
    const { server, pager } = await readTo(295, kind);
    const snapshot = JSON.stringify(pager.snapshot({ index: 295, maxItems }));
    const again = createPager({ source: server.source, pageSize: 10, snapshot });
    expect(again.state).toMatchObject({ status: "ready", opensAt: 295, count: pager.state.count });
    expect([again.state.items.length, again.state.at(295)?.id]).toEqual([
      maxItems,
      maxItems ? 295 : undefined,
    ]);
    await again.show(295, 299);
    await drain();
    expect(server.requests.length).toBeLessThanOrEqual(maxItems ? 0 : 2);
    for (let index = 295; index >= 0; index -= 5) {
      await again.show(index, index + 4);
      expect(again.state.at(index).id).toBe(index);
    }
    while (again.state.next.status !== "end") await again.loadNext();
    await again.show(0, 399);
    expect(ids(again)).toEqual(range(0, 399));
  },
);

test("its size is bounded, and rows beyond its bound can still be reached", async () => {
  const { server, pager } = await readTo(4000, "keyset", 5000);
  const snapshot = pager.snapshot({ index: 2000, maxItems: 20 });
  expect(JSON.stringify(snapshot).length).toBeLessThan(30_000);
  const again = createPager({ source: server.source, pageSize: 10, snapshot });
  expect(again.state.count).toBe(pager.state.count);
  for (const index of [500, 3500]) {
    await again.show(index, index + 4);
    expect([again.state.at(index)?.id, again.state.error]).toEqual([index, undefined]);
  }
});

test("restore is synchronous, and revalidates quietly", async () => {
  const { server, pager } = await readTo(100, "keyset");
  const snapshot = pager.snapshot();
  server.change(100, { name: "new" });
  const again = createPager({ source: server.source, pageSize: 10 });
  void again.start();
  expect(again.restore(snapshot, { revalidate: true })).toBe(true);
  expect([again.state.at(100).name, again.state.refreshing]).toEqual(["item 100", false]);
  await drain();
  expect([again.state.at(100).name, server.requests.length]).toEqual(["new", 1]);
});

test("dates, bigints and text that looks like them survive, and so does the query", async () => {
  const items = [{ id: 2n ** 70n, at: new Date(5), text: "~d2020" }];
  const filters = [{ field: "at", op: "gt", value: new Date(1) }];
  const pager = createPager({ source: fromArray(items), filters });
  await pager.loadNext();
  const snapshot = JSON.parse(JSON.stringify(pager.snapshot()));
  const again = createPager({ source: fromArray(items), snapshot });
  expect([again.state.items, again.state.query.filters]).toEqual([items, filters]);

  const other = createPager({ source: fromArray(items), filters: [], snapshot });
  expect([other.state.status, other.restore(snapshot)]).toEqual(["idle", false]);
  expect([other.restore(snapshot, { adoptQuery: true }), other.state.query.filters]).toEqual([true, filters]);
});

const VERSION_1 = {
  unspool: 1,
  query: { search: "", filters: [], sort: [] },
  can: {},
  index: 2,
  segments: [
    { count: 2, position: { kind: "start" }, first: "0", last: "1", next: { id: 1 }, previous: null },
    {
      count: 2,
      position: { kind: "after", cursor: { id: 1 } },
      first: "2",
      last: "3",
      after: "1",
      next: { id: 3 },
      items: [
        { id: 2, at: "~d1970-01-01T00:00:00.005Z" },
        { id: 3, big: "~n12" },
      ],
    },
  ],
};

test("a snapshot of version 1 opens", async () => {
  const pager = createPager({
    source: createServer(6).source,
    pageSize: 2,
    snapshot: `\uFEFF${JSON.stringify(VERSION_1, null, 2)}`,
  });
  expect(pager.state.items).toEqual([
    { id: 2, at: new Date(5) },
    { id: 3, big: 12n },
  ]);
  await pager.show(0, 4);
  expect(ids(pager)).toEqual(range(0, 5));
});

test.each([
  "{",
  "null",
  [],
  { ...VERSION_1, unspool: 2 },
  { ...VERSION_1, source: "/another/list" },
  { ...VERSION_1, query: {} },
  { ...VERSION_1, total: "many" },
  { ...VERSION_1, segments: [{ count: -1 }] },
  { ...VERSION_1, segments: [{ count: 1, items: [{}] }] },
  { ...VERSION_1, segments: [{ count: 2, items: [{ id: 1 }] }] },
  { ...VERSION_1, segments: [{ count: 1, position: "start" }] },
])("a corrupt or foreign snapshot gives a fresh list: %j", async (snapshot) => {
  const pager = createPager({ source: createServer(3).source, snapshot });
  expect(pager.state.status).toBe("idle");
  await pager.loadNext();
  expect([pager.restore(snapshot), ids(pager)]).toEqual([false, [0, 1, 2]]);
});
