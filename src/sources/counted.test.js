import { byOffset, byPage, createPager } from "unspool";
import { describe, expect, test, vi } from "vitest";
import { seeded } from "../../test/support/random.js";
import { after, before, collect, ids, load, rows } from "./testing/requests.js";

/** Sources over a server that never sends more than `clamp` items, and says of the end what `tell` adds. */
const makers = {
  byOffset: (serve) => byOffset(({ offset, size }) => serve(size, () => offset)),
  byPage: (serve) => byPage(({ page, size }) => serve(size, (held) => (page - 1) * held)),
  "byPage from 0": (serve) =>
    byPage(({ page, size }) => serve(size, (held) => page * held), { firstPage: 0 }),
};
const endings = {
  nothing: (items) => items,
  total: (items, total) => ({ items, total }),
  "total as text": (items, total) => ({ items, total: `${total}` }),
  "total of -1": (items) => ({ items, total: -1 }),
  "low estimate": (items) => ({ items, total: 1, estimated: true }),
  hasMore: (items, total) => ({ items, hasMore: items.at(-1)?.id < total }),
};

describe.each(Object.entries(makers))("%s", (_, make) => {
  function open(all, { clamp = Infinity, tell = endings.total } = {}) {
    const serve = vi.fn((size, offsetFor) => {
      const held = Math.min(size, clamp);
      return tell(all.slice(offsetFor(held), offsetFor(held) + held), all.length);
    });
    return { source: make(serve), serve };
  }

  test.each(Object.entries(endings))("finds the end under a clamped size, told %s", async (_, tell) => {
    const random = seeded(1);
    for (let run = 0; run < 150; run++) {
      const [total, pageSize, clamp] = [random.int(0, 30), random.int(1, 9), random.int(1, 9)];
      const { source, serve } = open(rows(total), { clamp, tell });
      const label = JSON.stringify({ total, pageSize, clamp });
      expect(await collect(source, { pageSize, key: false }), label).toEqual(rows(total));
      expect(serve.mock.calls.length, label).toBeLessThanOrEqual(
        Math.ceil(total / Math.min(pageSize, clamp)) + 1,
      );
    }
  });

  test.each([
    ["a total", 9, endings.total],
    ["hasMore", 9, endings.hasMore],
    ["a page shorter than an earlier one", 8, endings.nothing],
  ])("needs no empty page after %s", async (_, total, tell) => {
    const { source, serve } = open(rows(total), { tell });
    await collect(source, { pageSize: 3 });
    expect(serve).toHaveBeenCalledTimes(3);
  });

  test("seeks to any index and walks back from it with no hole, under a clamped size", async () => {
    const random = seeded(2);
    for (let run = 0; run < 200; run++) {
      const [total, size, clamp] = [random.int(1, 40), random.int(1, 9), random.int(1, 9)];
      const index = random.int(0, total - 1);
      const label = JSON.stringify({ total, size, clamp, index });
      const { source } = open(rows(total), { clamp, tell: random.pick([endings.total, endings.nothing]) });
      let page = await load(source, { kind: "index", index }, { size });
      expect(page.items[index - page.index], label).toEqual({ id: index + 1 });
      const walked = [...page.items];
      while (page.previous) walked.unshift(...(page = await load(source, before(page), { size })).items);
      expect(walked, label).toEqual(rows(walked.at(-1).id));
    }
  });

  test("opens at the end, which takes a total", async () => {
    const last = await load(open(rows(11), { clamp: 2 }).source, { kind: "end" });
    expect([last.items.at(-1), last.index + last.items.length, last.next]).toEqual([{ id: 11 }, 11, null]);
    const blind = open(rows(11), { tell: endings.nothing }).source;
    await expect(load(blind, { kind: "end" })).rejects.toThrow("{ items, total }");
  });

  test("steps back over removed items, so that none is skipped", async () => {
    const all = rows(9);
    const { source } = open(all);
    const first = await load(source);
    all.splice(0, 2);
    expect(ids(await load(source, after(first, 2)))).toContain(4);
  });

  test("fills a pager from a server that clamps", async () => {
    const pager = createPager({
      source: open(rows(7), { clamp: 2, tell: endings.nothing }).source,
      pageSize: 50,
    });
    for (let page = 0; page < 4; page++) await pager.loadNext();
    expect([pager.state.items, pager.state.next.status]).toEqual([rows(7), "end"]);
  });

  test("refuses a cursor that it did not make", async () => {
    const position = { kind: "after", cursor: "abc" };
    await expect(load(open([]).source, position)).rejects.toMatchObject({ kind: "cursor" });
  });
});

test("a callback gets the query and the signal", async () => {
  const callback = vi.fn(() => []);
  const query = { search: "os", filters: [{ field: "a", op: "eq", value: 1 }], sort: [] };
  const { signal } = new AbortController();
  await load(byPage(callback), undefined, { query, signal });
  expect(callback).toHaveBeenCalledWith({ ...query, page: 1, size: 3, signal });
});

test.each([
  [{ data: [], count: 0 }, "{ data, count }"],
  [undefined, "undefined"],
  [new Response("[]"), "Response"],
])("a result of the wrong shape is named: %o", async (result, named) => {
  const error = { kind: "config", message: expect.stringContaining(named) };
  await expect(load(byOffset(() => result))).rejects.toMatchObject(error);
});

test("cursors of version 1 can be read, and those of another are refused", async () => {
  const offsets = byOffset(({ offset, size }) => rows(size, offset));
  const pages = byPage(({ page, size }) => rows(size, (page - 1) * size));
  for (const [source, cursor] of [
    [offsets, { v: 1, at: 3, full: 3 }],
    [pages, { v: 1, at: 2, size: 3, full: 3 }],
  ]) {
    expect((await load(source)).next).toEqual(cursor);
    expect(ids(await load(source, { kind: "after", cursor }))).toEqual([3, 4, 5]);
    await expect(load(source, { kind: "after", cursor: { ...cursor, v: 2 } })).rejects.toMatchObject({
      kind: "cursor",
    });
  }
});
