import { createPager, fromArray, unspool } from "unspool";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createServer, drain, ids, offline, range } from "./testing/server.js";

describe("search", () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  test("waits for quiet, with its own page size and source", async () => {
    const [server, index] = [createServer(100), createServer(100)];
    const pager = createPager({ source: server.source, searchSource: index.source, searchPageSize: 3 });
    await pager.loadNext();
    pager.search("1");
    await vi.advanceTimersByTimeAsync(299);
    pager.search("2");
    await vi.advanceTimersByTimeAsync(299);
    expect([index.requests.length, pager.state.count]).toEqual([0, 50]);
    await vi.advanceTimersByTimeAsync(1);
    expect([ids(pager), server.requests.length, pager.source]).toEqual([[2, 12, 20], 1, index.source]);
  });

  test("P1: a late reply to an old search never shows", async () => {
    const server = createServer(200);
    const pager = createPager({ source: server.source });
    const shown = new Set();
    pager.subscribe(() => ids(pager).forEach((id) => shown.add(id)));
    server.manual = true;
    for (const text of ["1", "19"]) {
      pager.search(text);
      await vi.advanceTimersByTimeAsync(300);
    }
    await server.answer(1);
    await server.answer(0);
    expect([...shown]).toEqual([19, 119, ...range(190, 199)]);
    expect(server.requests.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  });

  test("clearing it brings back the earlier list, with the edits made meanwhile, and no request", async () => {
    const server = createServer(100);
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.loadNext();
    await pager.loadNext();
    const { listId, version } = pager.state;
    for (const text of ["no such", "5"]) {
      pager.search(text);
      await vi.advanceTimersByTimeAsync(300);
      expect(pager.state.empty).toBe(text === "5" ? false : "no-match");
    }
    expect(pager.state.listId).not.toBe(listId);
    await pager.update(15, (item) => ({ ...item, liked: true }));
    pager.search("  ");
    expect(pager.state).toMatchObject({ listId, version, count: 20, status: "ready" });
    expect([pager.state.at(15).liked, server.requests.length]).toEqual([true, 4]);
  });

  test("local matches show at once, until the server answers", async () => {
    const server = createServer(100);
    const pager = createPager({
      source: server.source,
      pageSize: 20,
      searchLocally: (item, text) => item.name.includes(text),
    });
    await pager.loadNext();
    pager.search("7");
    expect([ids(pager), pager.state.status, server.requests.length]).toEqual([[7, 17], "loading", 1]);
    const row = pager.state.rowAt(0);
    await vi.advanceTimersByTimeAsync(300);
    expect([pager.state.count, pager.state.status]).toEqual([19, "ready"]);
    expect(pager.state.rowAt(0)).toBe(row);
  });
});

describe("filters and sorting", () => {
  const items = range(1, 6).map((id) => ({ id, odd: id % 2 }));

  test("S7: each change is a new list, and an equal query is no change", async () => {
    const onQueryChange = vi.fn();
    const pager = createPager({ source: fromArray(items), onQueryChange });
    await pager.loadNext();
    const lists = new Set();
    const after = async (change) => (
      change(),
      await pager.start(),
      lists.add(pager.state.listId),
      ids(pager)
    );
    expect(await after(() => pager.setFilter({ field: "odd", op: "eq", value: 1 }))).toEqual([1, 3, 5]);
    expect(await after(() => pager.setFilter({ field: "odd", op: "eq", value: 0 }))).toEqual([2, 4, 6]);
    expect(await after(() => pager.setFilter({ field: "id", op: "gt", value: 3 }))).toEqual([4, 6]);
    expect(await after(() => pager.setSort([{ field: "id", direction: "desc" }]))).toEqual([6, 4]);
    expect(await after(() => pager.removeFilter("odd"))).toEqual([6, 5, 4]);
    const { state } = pager;
    pager.setQuery({ sort: [{ direction: "desc", field: "id" }], search: "" });
    expect(pager.state).toBe(state);
    expect(await after(pager.clearFilters)).toEqual([6, 5, 4, 3, 2, 1]);
    expect([lists.size, onQueryChange.mock.calls.length]).toEqual([6, 6]);
  });

  test("an idle pager stays idle, and an empty list is not a failed match", async () => {
    const pager = createPager({ source: fromArray([]) });
    pager.setSort([{ field: "id", direction: "asc" }]);
    await drain();
    expect(pager.state).toMatchObject({ status: "idle", empty: false });
    await pager.loadNext();
    expect(pager.state.empty).toBe("empty");
  });
});

describe("refresh", () => {
  test("P2: a page in flight is dropped, and paging goes on", async () => {
    const server = createServer(60);
    const pager = createPager({ source: server.source, pageSize: 10 });
    for (const _ of range(1, 3)) await pager.loadNext();
    server.manual = true;
    const fourth = pager.loadNext();
    server.manual = false;
    server.add({ id: -1 });
    await Promise.all([pager.refresh(), fourth]);
    await server.answer();
    expect(ids(pager)).toEqual(range(-1, 29));
    while (pager.state.next.status !== "end") await pager.loadNext();
    expect(ids(pager)).toEqual(range(-1, 59));
  });

  test.each(
    ["keyset", "both", "seek", "offset", "page"].flatMap((kind) =>
      [0, 3, 45].map((inserted) => [kind, inserted]),
    ),
  )(
    "P3: on page 150 of a %s source with %i new rows above, it takes at most 3 requests",
    async (kind, inserted) => {
      const server = createServer(2100, kind);
      const pager = createPager({ source: server.source, pageSize: 10 });
      for (const _ of range(1, 200)) await pager.loadNext();
      await pager.show(1497, 1504);
      server.items = server.items.map((item) => ({ ...item, edition: 2 }));
      for (const id of range(-inserted, -1)) server.add({ id, edition: 2 });
      const { listId } = pager.state;
      server.requests.length = 0;
      const refreshed = pager.refresh();
      expect(pager.state).toMatchObject({ refreshing: true, status: "ready" });
      await refreshed;
      await drain();
      expect(server.requests.length).toBeLessThanOrEqual(3);
      expect(pager.state).toMatchObject({ listId, refreshing: false });
      const index = pager.state.indexOf(1497);
      expect(range(index, index + 7).map(pager.state.at)).toMatchObject(
        range(1497, 1504).map((id) => ({ id, edition: 2 })),
      );
      expect(pager.state.at(500).edition).toBeUndefined();
      await pager.show(500, 505);
      expect(pager.state.at(502).edition).toBe(2);
    },
  );

  test.each(["keyset", "offset"])("rows that a %s source has lost or gained go and come", async (kind) => {
    const server = createServer(15, kind, { step: 2 });
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.loadNext();
    await pager.loadNext();
    for (const id of [0, 18, 28]) server.remove(id);
    for (const id of [-3, 7, 40]) server.add({ id });
    await pager.refresh();
    expect(pager.state.items).toEqual(server.items);
    server.items = [];
    await pager.refresh();
    expect(pager.state).toMatchObject({ count: 0, empty: "empty" });
    server.add({ id: 1 });
    await pager.refresh();
    expect(ids(pager)).toEqual([1]);
  });

  test.each(["revalidate", "restart", "newer"])(
    "a failed %s keeps the rows, and can be retried",
    async (mode) => {
      const server = createServer(100);
      const pager = createPager({ source: server.source, pageSize: 10 });
      await pager.show(0, 2);
      server.check = offline;
      await pager.refresh({ mode });
      await pager.show(1, 3);
      expect(pager.state).toMatchObject({
        count: 10,
        refreshing: false,
        error: { kind: "network" },
        next: { status: "idle" },
      });
      server.check = () => {};
      await pager.retry();
      expect([pager.state.error, server.requests.map(({ fresh }) => fresh)]).toEqual([
        undefined,
        [false, true, true],
      ]);
    },
  );

  test("a restart shows the old rows until it is a new list of one page", async () => {
    const server = createServer(100);
    const pager = createPager({ source: server.source, pageSize: 10 });
    for (const _ of range(1, 3)) await pager.loadNext();
    const { listId } = pager.state;
    const restarted = pager.refresh({ mode: "restart", fresh: false });
    expect(pager.state).toMatchObject({ count: 30, refreshing: true, listId });
    await restarted;
    expect([ids(pager), pager.state.listId === listId, server.requests[3].fresh]).toEqual([
      range(0, 9),
      false,
      false,
    ]);
  });

  test.each([
    ["keyset", 4],
    ["keyset", 35],
    ["offset", 4],
    ["offset", 35],
  ])("newer rows of a %s source, %i of them, wait behind a count", async (kind, count) => {
    const server = createServer(30, kind);
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.loadNext();
    for (const id of range(-count, -1)) server.add({ id });
    await pager.refresh({ mode: "newer" });
    expect([pager.state.newer, ids(pager)]).toEqual([Math.min(count, 10), range(0, 9)]);
    pager.showNewer();
    expect([pager.state.newer, pager.state.at(0).id]).toEqual([0, -count]);
    for (let index = 0; index < pager.state.count; index += 3) await pager.show(index, index + 3);
    expect(ids(pager)).toEqual(range(-count, 29));
  });
});

describe("a query as people write it", () => {
  const source = fromArray([{ id: 1 }, { id: 2 }]);

  test("filters that were changed in place are another query", async () => {
    const filters = [{ field: "id", op: "in", value: [1] }];
    const pager = createPager({ source, filters });
    await pager.start();
    filters[0].value.push(2);
    pager.setFilters(filters);
    await pager.start();
    expect(ids(pager)).toEqual([1, 2]);
  });

  test("loadNext does not wait for the debounce of a first search, which may be a number", async () => {
    const pager = createPager({ source: createServer(10).source });
    pager.search(7);
    await pager.loadNext();
    expect([ids(pager), pager.state.next.status]).toEqual([[7], "end"]);
  });

  test.each([
    ["DESC", [2, 1]],
    ["descending", [2, 1]],
    ["Asc", [1, 2]],
    [undefined, [1, 2]],
  ])("the direction %s is understood", async (direction, expected) => {
    const sort = [{ field: "id", direction }];
    const pager = createPager({ source, sort, filters: null });
    await pager.loadNext();
    expect(ids(pager)).toEqual(expected);
    expect((await unspool(source, { sort }).next()).value.id).toBe(expected[0]);
  });

  test.each([
    { sort: { field: "id", direction: "desc" } },
    { sort: ["-id"] },
    { sort: [{ field: "id", direction: -1 }] },
    { filters: { id: 1 } },
  ])("%j is refused, and the list stays", async (query) => {
    expect(() => createPager({ source, ...query })).toThrow(/Write sort as/);
    await expect(unspool(source, query).next()).rejects.toThrow(/Write sort as/);
    const pager = createPager({ source });
    await pager.loadNext();
    expect(() => pager.setQuery(query)).toThrow(/Write sort as/);
    expect(ids(pager)).toEqual([1, 2]);
  });
});
