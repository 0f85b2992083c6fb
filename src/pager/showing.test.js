import { byOffset, createPager, performanceTimeline, withCache, withRetry } from "unspool";
import { expect, test, vi } from "vitest";
import { createServer, drain, ids, offline, range } from "./testing/server.js";

function hugeSource(length, report = { total: length }) {
  const offsets = [];
  const source = byOffset(({ offset, size }) => {
    offsets.push(offset);
    return { items: range(offset, Math.min(offset + size, length) - 1).map((id) => ({ id })), ...report };
  });
  return { source, offsets };
}

test("S8: a list spans 100 million rows, and a rest anywhere costs a request or two", async () => {
  const { source, offsets } = hugeSource(100e6);
  const pager = createPager({ source });
  await pager.show(0, 10);
  expect(pager.state.count).toBe(100e6);
  for (const index of [50e6, 100e6 - 11, 777]) {
    offsets.length = 0;
    await pager.show(index, index + 10);
    expect([pager.state.at(index).id, pager.state.at(index + 10).id]).toEqual([index, index + 10]);
    await drain();
    expect(offsets.length).toBeLessThanOrEqual(2);
  }
  expect(pager.state.count).toBe(100e6);
});

test("a first show far down asks only for that place", async () => {
  const { source, offsets } = hugeSource(10_000);
  const pager = createPager({ source });
  await pager.show(5000, 5010, { before: 0, after: 0 });
  expect([pager.state.at(5005).id, offsets]).toEqual([5005, [5000]]);
});

test("S9: a request that the reader has left behind is aborted", async () => {
  const server = createServer(5000, "offset");
  const pager = createPager({ source: server.source, pageSize: 20 });
  await pager.loadNext();
  server.manual = true;
  const left = pager.show(1000, 1005);
  await drain();
  void pager.show(4000, 4005);
  await left;
  await server.answer(1);
  expect(server.requests.slice(1, 3).map(({ signal }) => signal.aborted)).toEqual([true, false]);
  expect([pager.state.at(1000), pager.state.at(4000).id]).toEqual([undefined, 4000]);
});

test("a show that needs nothing publishes nothing, and beside a run it follows cursors", async () => {
  const server = createServer(1000, "seek");
  const pager = createPager({ source: server.source });
  await pager.show(0, 10);
  const { state } = pager;
  await pager.show(1, 11);
  expect(pager.state).toBe(state);
  await pager.show(45, 60);
  expect(server.requests.map(({ position }) => position.kind)).toEqual(["start", "after"]);
});

test("extend: false leaves growing to loadNext", async () => {
  const pager = createPager({ source: createServer(100).source, pageSize: 10 });
  await pager.show(0, 9, { extend: false });
  await drain();
  expect(pager.state.count).toBe(10);
  await pager.loadNext();
  expect(pager.state.count).toBe(20);
});

test.each(["offset", "page"])("runs of a %s source that meet merge with no further request", async (kind) => {
  const server = createServer(300, kind);
  const pager = createPager({ source: server.source, pageSize: 10 });
  for (const from of [0, 40, 20, 10, 30]) await pager.show(from, from + 9, { before: 0, after: 0 });
  await pager.show(0, 49, { after: 0 });
  expect([ids(pager), server.requests.length]).toEqual([range(0, 49), 5]);
});

test("a total that comes late makes the list span it", async () => {
  const server = createServer(500, "seek", { total: false });
  const pager = createPager({ source: server.source });
  await pager.loadNext();
  const { version, count } = pager.state;
  server.requests[0].update({ total: 500 });
  await drain();
  expect([count, pager.state.count, pager.state.total]).toEqual([50, 500, 500]);
  expect(pager.state.splicesSince(version)).toEqual([{ index: 50, removed: 0, added: 450 }]);
});

test("a newer copy of a page replaces it", async () => {
  const server = createServer(30);
  const pager = createPager({ source: server.source, pageSize: 3 });
  await pager.loadNext();
  server.requests[0].update({ items: [{ id: 0, name: "new" }, { id: 2 }, { id: 3 }], next: { id: 3 } });
  await drain();
  await pager.loadNext();
  expect([ids(pager), pager.state.at(0).name]).toEqual([[0, 2, 3, 4, 5, 6], "new"]);
});

test.each([[{ total: 5e6, estimated: true }], [{ total: 5e6 }], [{ total: 900, estimated: true }]])(
  "the total %j of 1,234 rows corrects itself",
  async (report) => {
    const { source, offsets } = hugeSource(1234, report);
    const pager = createPager({ source });
    await pager.loadNext();
    for (
      let turn = 0;
      turn < 40 && !(pager.state.next.status === "end" && pager.state.at(pager.state.count - 1));
      turn++
    ) {
      await pager.show(pager.state.count - 10, pager.state.count - 1);
      await drain();
    }
    expect([pager.state.count, pager.state.at(1233)?.id, pager.state.error]).toEqual([1234, 1233, undefined]);
    expect(offsets.length).toBeLessThan(50);
  },
);

test.each(["keyset", "both", "seek", "offset", "page"])(
  "evicted pages of a %s source refill in place, moving no row",
  async (kind) => {
    const server = createServer(400, kind);
    const events = [];
    const pager = createPager({
      source: server.source,
      pageSize: 10,
      maxItems: 40,
      onEvent: (event) => events.push(event.type),
    });
    for (let from = 0; from < 400; from += 5) {
      await pager.show(from, from + 4);
      await drain();
      expect(pager.state.items.length).toBeLessThanOrEqual(40);
    }
    const { version } = pager.state;
    expect([pager.state.count, pager.state.at(0), server.requests.length]).toEqual([400, undefined, 40]);
    for (let from = 395; from >= 0; from -= 5) {
      await pager.show(from, from + 4);
      expect(pager.state.at(from).id).toBe(from);
    }
    expect([pager.state.version, server.requests.length]).toEqual([version, 76]);
    expect(events).toContain("evict");
  },
);

test("a pager that nobody shows evicts nothing", async () => {
  const pager = createPager({ source: createServer(100).source, pageSize: 10, maxItems: 20 });
  for (const _ of range(1, 10)) await pager.loadNext();
  expect(ids(pager)).toEqual(range(0, 99));
});

test.each([1, -1])(
  "pages that merged after eviction still refill, when the reader went by %i",
  async (way) => {
    // Pages merge only in a long list, so its first page is large.
    const load = async ({ position: { cursor }, size }) => {
      const [from, to] = cursor === undefined ? [0, 49_999] : [cursor, cursor + size - 1];
      return { items: range(from, to).map((id) => ({ id })), next: to + 1, previous: from - 1 };
    };
    const pager = createPager({ source: { load, can: { before: true } }, pageSize: 1, maxItems: 5 });
    const only = { before: 0, after: 0, extend: false };
    await pager.loadNext();
    for (const _ of range(1, 200)) {
      await (way > 0 ? pager.loadNext() : pager.loadPrevious());
      const edge = way > 0 ? pager.state.count - 1 : 0;
      await pager.show(edge, edge, only);
    }
    const [from, first] = way > 0 ? [50_100, 50_100] : [100, -100];
    await pager.show(from, from + 9, only);
    expect(range(from, from + 9).map((index) => pager.state.at(index)?.id)).toEqual(range(first, first + 9));
    expect(pager.state.count).toBe(50_200);
  },
);

test.each(["both", "seek"])(
  "P12: a link to an old message of a %s source is one request, and the gap fills",
  async (kind) => {
    const server = createServer(300, kind);
    const pager = createPager({ source: server.source, pageSize: 20, start: "end" });
    await pager.start();
    const { listId } = pager.state;
    let index = await pager.locate(100);
    expect([pager.state.at(index).id, server.requests.length]).toEqual([100, 2]);
    for (; index < pager.state.count; index += 5) await pager.show(index, index + 5, { before: 0 });
    expect([ids(pager), pager.state.listId]).toEqual([range(90, 299), listId]);
    expect(await pager.locate(12_345)).toBe(-1);
  },
);

test("locate of a source that cannot load around a key finds only loaded rows", async () => {
  const pager = createPager({ source: createServer(300).source });
  expect([await pager.locate("7"), await pager.locate(200)]).toEqual([7, -1]);
});

test("the timeline hook measures each request", async () => {
  const measure = vi.spyOn(performance, "measure");
  const pager = createPager({ source: createServer(100).source, onEvent: performanceTimeline("posts") });
  await pager.loadNext();
  await pager.loadNext();
  expect(measure.mock.results.map(({ value }) => value.name)).toEqual([
    "posts: start page",
    "posts: after page",
  ]);
  expect(performance.getEntriesByType("measure")).toEqual([]);
  measure.mockRestore();
});

test("one hook hears of requests, retries, cache hits and evictions", async () => {
  const server = createServer(100);
  server.check = () => server.requests.length === 1 && offline();
  const source = withCache(withRetry(server.source, { delay: 0 }), { name: "items", staleTime: Infinity });
  const events = [];
  const onEvent = ({ type, result }) => events.push(result ?? type);
  const onPage = vi.fn();
  const pager = createPager({ source, pageSize: 10, maxItems: 10, onEvent, onPage });
  for (const from of [0, 10, 0]) await pager.show(from, from + 9, { before: 0, after: 0 });
  expect(events.join(" ")).toBe("request miss retry page request miss evict page request hit evict page");
  expect(onPage.mock.calls.map(([page]) => page.items[0].id)).toEqual([0, 10, 0]);
});

test.each(["offset", "page"])(
  "an empty %s page is the end, also when the page before it was evicted",
  async (kind) => {
    const server = createServer(100, kind, { total: false });
    const pager = createPager({ source: server.source, pageSize: 10, maxItems: 30 });
    await pager.show(0, 5);
    for (let page = 0; page < 10; page++) await pager.loadNext();
    expect([pager.state.next.status, pager.state.count]).toEqual(["end", 100]);
  },
);

test("a numbered page that a removal made overlap refills in place", async () => {
  const server = createServer(100, "page");
  const pager = createPager({ source: server.source, pageSize: 10, maxItems: 30 });
  await pager.loadNext();
  await pager.remove(2, { save: () => server.remove(2) });
  for (const index of [...range(0, 98), ...range(0, 98).reverse()]) {
    await pager.show(index, index);
    expect([pager.state.count, pager.state.at(index)]).toEqual([99, server.items[index]]);
  }
});
