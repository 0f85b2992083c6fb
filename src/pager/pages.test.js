import { createPager, createPages } from "unspool";
import { expect, test, vi } from "vitest";
import { createServer, drain, ids, offline, range } from "./testing/server.js";

async function open(count, kind, options, serverOptions) {
  const server = createServer(count, kind, serverOptions);
  const pager = createPager({ source: server.source, pageSize: 10 });
  const pages = createPages(pager, options);
  await pages.show(0, 9);
  return { server, pager, pages };
}

test.each(["offset", "page", "seek"])(
  "any page of a %s source is one request, and a visited one none",
  async (kind) => {
    const { server, pages } = await open(95, kind);
    expect(pages.state).toMatchObject({
      page: 1,
      pageCount: 10,
      reachable: 10,
      hasPrevious: false,
      count: 10,
    });
    const { listId } = pages.state;
    await pages.goTo(7);
    expect([ids(pages), pages.state.offset, pages.state.indexOf(62)]).toEqual([range(60, 69), 60, 2]);
    expect(pages.state.listId).not.toBe(listId);
    await pages.goTo(99);
    expect([pages.state.page, ids(pages), pages.state.hasNext]).toEqual([10, range(90, 94), false]);
    await pages.goTo("7");
    await pages.goTo(-1);
    expect([ids(pages), server.requests.length]).toEqual([range(0, 9), 3]);
  },
);

test("T4: a cursor source offers the visited pages and the next", async () => {
  const { server, pages } = await open(35, "keyset");
  expect(pages.state).toMatchObject({ pageCount: undefined, reachable: 2, hasNext: true });
  await pages.next();
  await pages.next();
  await pages.previous();
  expect([pages.state.page, pages.state.reachable, server.requests.length]).toEqual([2, 4, 3]);
  await pages.goTo(4);
  expect(pages.state).toMatchObject({ pageCount: 4, reachable: 4, hasNext: false, count: 5 });
});

test("a cursor source with a total tells the page count, but offers no more", async () => {
  const { pages } = await open(95, "keyset", {}, { total: true });
  expect(pages.state).toMatchObject({ pageCount: 10, reachable: 2 });
});

test.each(["keyset", "offset", "page"])(
  "a link to page 4 of a %s source opens it, and one past the end the last",
  async (kind) => {
    expect(ids((await open(55, kind, { page: 4 })).pages)).toEqual(range(30, 39));
    const { pages } = await open(55, kind, { page: 40 });
    expect([pages.state.page, ids(pages)]).toEqual([6, range(50, 54)]);
  },
);

test.each(["keyset", "offset"])(
  "T5: deleting the only row of the last page of a %s source shows the one before",
  async (kind) => {
    const { server, pager, pages } = await open(31, kind);
    await pages.goTo(4);
    await pager.remove(30, { save: () => server.remove(30) });
    await drain();
    expect([pages.state.page, pages.state.pageCount, ids(pages)]).toEqual([3, 3, range(20, 29)]);
  },
);

test.each(["keyset", "offset"])("a page of a %s source fills up after a removal", async (kind) => {
  const { server, pager, pages } = await open(50, kind);
  const { version } = pages.state;
  await pager.remove(2, { save: () => server.remove(2) });
  await drain();
  expect(ids(pages)).toEqual([0, 1, ...range(3, 10)]);
  expect(pages.state.splicesSince(version)).toEqual([
    { index: 2, removed: 1, added: 0 },
    { index: 9, removed: 0, added: 1 },
  ]);
});

test("a new page size keeps the first row in view, whatever the server's clamp", async () => {
  const { pages } = await open(200, "keyset", { pageSize: 25 }, { clamp: 7 });
  await pages.goTo(3);
  expect(ids(pages)).toEqual(range(50, 74));
  await pages.setPageSize(40);
  expect([pages.state.page, ids(pages)]).toEqual([2, range(40, 79)]);
  expect(() => createPages(pages.pager, { pageSize: 0 })).toThrow(/page size/);
});

test("a query goes to page 1, and clearing a search goes back", async () => {
  const { pager, pages } = await open(200, "offset");
  await pages.goTo(5);
  pager.setQuery({ search: "1" });
  await drain();
  expect([pages.state.page, pages.state.at(1).id]).toEqual([1, 10]);
  pages.search("");
  expect([pages.state.page, ids(pages)]).toEqual([5, range(40, 49)]);
});

test.each(["keyset", "offset"])(
  "a page of a %s source that fails says so, and retry loads it",
  async (kind) => {
    const { server, pages } = await open(50, kind);
    server.check = offline;
    await pages.next();
    await pages.show(0, 9);
    expect([pages.state.next.status, server.requests.length]).toEqual(["error", 2]);
    server.check = () => {};
    await pages.retry();
    expect([pages.state.next.status, ids(pages)]).toEqual(["end", range(10, 19)]);
  },
);

test("a snapshot keeps the page and its size, and locate turns to a row's page", async () => {
  const { server, pages } = await open(200, "seek", { pageSize: 20, page: 4 });
  const again = createPages(createPager({ source: server.source, pageSize: 10 }));
  expect(again.restore(JSON.stringify(pages.snapshot({ index: 5 })))).toBe(true);
  expect([again.state.page, again.state.opensAt, ids(again)]).toEqual([4, 5, range(60, 79)]);
  expect([await again.locate(165), again.state.page]).toEqual([5, 9]);
});

test("pages follow their pager only while they have a subscriber, and catch up when read", async () => {
  const pager = createPager({ source: createServer(95, "offset").source, pageSize: 10 });
  let following = 0;
  const { subscribe } = pager;
  const pages = createPages(pager);
  pager.subscribe = (listener) => {
    const stop = subscribe(listener);
    following++;
    return () => (following--, stop());
  };
  await pages.goTo(3);
  const listener = vi.fn();
  const stop = pages.subscribe(listener);
  await pager.update(20, (item) => ({ ...item, name: "new" }));
  expect([following, listener.mock.calls.length]).toEqual([1, 1]);
  stop();
  await pager.remove(20);
  expect([following, pages.state.at(0).id]).toEqual([0, 21]);
});

test("a smaller page size keeps the first row in view, past the old page count", async () => {
  const { pages } = await open(40, "offset");
  await pages.goTo(4);
  await pages.setPageSize(2);
  expect([pages.state.page, ids(pages)]).toEqual([16, [30, 31]]);
});
