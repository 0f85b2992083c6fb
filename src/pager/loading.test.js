import { byCursor, byOffset, createPager, fromArray, PagingError } from "unspool";
import { describe, expect, test, vi } from "vitest";
import { createServer, drain, ids, offline, range } from "./testing/server.js";

const KINDS = ["keyset", "both", "seek", "offset", "page"];
const item = (id) => ({ id });

async function loadAll(pager) {
  while (pager.state.next.status !== "end" && !pager.state.error) await pager.loadNext();
}

describe("paging", () => {
  test.each(KINDS)("a %s source is walked with one request a page", async (kind) => {
    const server = createServer(35, kind);
    const pager = createPager({ source: server.source, pageSize: 10 });
    await drain();
    expect([pager.state.status, server.requests.length]).toEqual(["idle", 0]);
    await loadAll(pager);
    expect(ids(pager)).toEqual(range(0, 34));
    expect(server.requests).toHaveLength(4);
    expect(pager.state).toMatchObject({
      status: "ready",
      count: 35,
      empty: false,
      previous: { status: "end" },
    });
  });

  test("calls that overlap share one request, and need no `this`", async () => {
    const server = createServer(50);
    const { loadNext, subscribe, show } = createPager({ source: server.source, pageSize: 10 });
    const listener = vi.fn();
    subscribe(listener);
    await Promise.all([loadNext(), loadNext(), show(0, 1)]);
    await Promise.all([loadNext(), loadNext()]);
    expect(server.requests).toHaveLength(2);
    expect(listener).toHaveBeenCalledTimes(4);
  });

  test("an old state answers as it did, and rows keep their identity", async () => {
    const pager = createPager({ source: createServer(50).source, pageSize: 10 });
    await pager.loadNext();
    const old = pager.state;
    await pager.loadNext();
    await pager.remove(0);
    await pager.update(3, (item) => ({ ...item, name: "new" }));
    expect([old.count, old.indexOf(3), old.indexOf("15"), old.at(3).name]).toEqual([10, 3, -1, "item 3"]);
    expect(old.items.map(({ id }) => id)).toEqual(range(0, 9));
    expect(pager.state.rowAt(4)).toBe(old.rowAt(5));
    expect(pager.state.splicesSince(old.version)).toEqual([
      { index: 10, removed: 0, added: 10 },
      { index: 0, removed: 1, added: 0, edit: true },
    ]);
    expect(old.splicesSince(old.version)).toEqual([]);
  });

  test("empty pages with a cursor are not the end", async () => {
    const source = byCursor(({ cursor = 0 }) => ({
      items: cursor % 5 === 4 ? [item(cursor)] : [],
      next: cursor < 9 ? cursor + 1 : null,
    }));
    const pager = createPager({ source });
    await pager.loadNext();
    expect(ids(pager)).toEqual([4]);
    await pager.loadNext();
    expect([ids(pager), pager.state.next.status]).toEqual([[4, 9], "end"]);
  });

  test("a cursor that comes round again is the end, and one with hidden state is not", async () => {
    const looping = createPager({
      source: byCursor(({ cursor = { at: 0 } }) => ({
        items: [item(cursor.at)],
        next: { at: (cursor.at % 3) + 1 },
      })),
    });
    await loadAll(looping);
    expect([ids(looping), looping.state.error]).toEqual([[0, 1, 2, 3], undefined]);

    class Mark {
      #at;
      constructor(at) {
        this.#at = at;
      }
      at = () => this.#at;
    }
    const opaque = createPager({
      source: byCursor(({ cursor }, at = cursor?.at() ?? 0) => ({
        items: [item(at)],
        next: at < 5 ? new Mark(at + 1) : null,
      })),
    });
    await loadAll(opaque);
    expect(ids(opaque)).toEqual(range(0, 5));
  });

  test("a server that never brings anything new is left alone after 30 pages", async () => {
    let requests = 0;
    const pager = createPager({ source: byCursor(() => ({ items: [item(1)], next: ++requests })) });
    await loadAll(pager);
    expect(requests).toBe(31);
    expect(pager.state.next.error).toMatchObject({
      retryable: true,
      message: expect.stringMatching(/no new item/),
    });
  });

  test.each([3, 15, 25])(
    "P8: after %i rows are inserted above, each row shows once and in order",
    async (count) => {
      const server = createServer(40, "offset");
      const pager = createPager({ source: server.source, pageSize: 10 });
      await pager.loadNext();
      await pager.loadNext();
      for (const id of range(-count, -1)) server.add(item(id));
      await loadAll(pager);
      expect(ids(pager)).toEqual(range(0, 39));
    },
  );

  test("a row that the source could not read keeps its place", async () => {
    const page = { items: [item(1), item(3)], invalid: [{ offset: 1, message: "No name." }] };
    const pager = createPager({ source: { load: async () => page } });
    await pager.loadNext();
    expect([pager.state.count, ids(pager)]).toEqual([3, [1, 3]]);
    expect(pager.state.rowAt(1).error).toMatchObject({ kind: "parse", message: "No name." });
  });
});

describe("starting", () => {
  test.each([
    [{ page: 3 }, "page", 20],
    [{ index: 25 }, "offset", 25],
    [{ key: 55 }, "seek", 50],
    [{ key: 55 }, "both", 50],
    [{ cursor: { id: 41 } }, "both", 42],
    ["end", "both", 90],
    ["end", "seek", 90],
  ])("at %j of a %s source takes one request and pages both ways", async (start, kind, first) => {
    const server = createServer(100, kind);
    const pager = createPager({ source: server.source, pageSize: 10, start });
    await pager.start();
    expect([ids(pager), server.requests.length]).toEqual([range(first, first + 9), 1]);
    expect(pager.state.at(pager.state.opensAt).id).toBe(start === "end" ? 99 : (start.key ?? first));
    await loadAll(pager);
    while (pager.state.previous.status !== "end") await pager.loadPrevious();
    expect([ids(pager), pager.state.count]).toEqual([range(0, 99), 100]);
  });

  test("past the end of the list falls back to the rows that exist", async () => {
    const pager = createPager({ source: createServer(25, "page").source, pageSize: 10, start: { page: 9 } });
    await pager.start();
    expect(pager.state.count).toBe(25);
    expect(ids(pager)).toContain(24);
  });

  test("S15: from an initial page is ready at once, and does not fetch it again", async () => {
    const server = createServer(30);
    const initial = { items: server.items.slice(0, 10), next: { id: 9 } };
    const pager = createPager({ source: server.source, pageSize: 10, initial });
    expect([pager.state.status, ids(pager)]).toEqual(["ready", range(0, 9)]);
    await pager.show(0, 2);
    await pager.loadNext();
    expect([ids(pager), server.requests.length]).toEqual([range(0, 19), 1]);
  });

  test.each(KINDS)("from bare initial items goes on with a %s source", async (kind) => {
    const server = createServer(30, kind);
    const pager = createPager({ source: server.source, pageSize: 10, initial: server.items.slice(0, 10) });
    await pager.loadNext();
    expect(ids(pager)).toEqual(range(0, 19));
  });

  test("S16: a cancel in the same tick spares the request", async () => {
    const server = createServer(50);
    const pager = createPager({ source: server.source });
    void pager.show(0, 5);
    pager.cancel();
    expect(pager.state.status).toBe("idle");
    await pager.show(0, 5);
    expect([pager.state.count, server.requests.length]).toEqual([50, 1]);
  });

  test("reset forgets the rows, and dispose ends all", async () => {
    const server = createServer(50);
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.loadNext();
    pager.reset();
    expect(pager.state).toMatchObject({ status: "idle", count: 0 });
    await pager.loadNext();
    server.manual = true;
    const pending = pager.loadNext();
    const listener = vi.fn();
    pager.subscribe(listener);
    pager.dispose();
    await Promise.all([pending, pager.loadNext(), pager.refresh()]);
    expect([server.requests.length, server.requests[2].signal.aborted]).toEqual([3, true]);
    expect(listener).not.toHaveBeenCalled();
  });
});

describe("failures", () => {
  test("P9: a failed page leaves the others, is not asked for again by show, and retry asks only for it", async () => {
    const server = createServer(100);
    const onError = vi.fn();
    const pager = createPager({ source: server.source, pageSize: 10, onError });
    await pager.loadNext();
    await pager.loadNext();
    server.check = offline;
    for (const from of [10, 11, 12]) await pager.show(from, 20);
    expect(pager.state).toMatchObject({
      status: "ready",
      count: 20,
      next: { status: "error" },
      error: { kind: "network" },
    });
    expect([server.requests.length, onError.mock.calls.length]).toEqual([3, 1]);
    server.check = () => {};
    await pager.retry();
    expect(server.requests.slice(3).map(({ position }) => position.cursor)).toEqual([{ id: 19 }]);
    expect([ids(pager), pager.state.error]).toEqual([range(0, 29), undefined]);
  });

  test("after a failure in a gap, retry asks for what is on screen now", async () => {
    const server = createServer(1000, "offset");
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.loadNext();
    server.check = offline;
    await pager.show(500, 503);
    await pager.show(800, 803);
    expect([pager.state.next.status, server.requests.length]).toEqual(["error", 2]);
    server.check = () => {};
    await pager.retry();
    expect([pager.state.at(500), pager.state.at(803).id]).toEqual([undefined, 803]);
  });

  test("manual retries are limited, and a success gives them back", async () => {
    const server = createServer(100);
    const pager = createPager({ source: server.source, maxRetries: 2 });
    server.check = offline;
    await pager.loadNext();
    expect(pager.state).toMatchObject({ status: "error", retriesLeft: 2 });
    for (const _ of range(1, 4)) await pager.retry();
    expect([pager.state.retriesLeft, server.requests.length]).toEqual([0, 3]);
    server.check = () => {};
    await pager.refresh();
    expect(pager.state).toMatchObject({ status: "ready", retriesLeft: 2 });
  });

  test.each([
    ["both", true],
    ["seek", true],
    ["keyset", false],
  ])("P11: an expired cursor of a %s source is no dead end", async (kind, staysPut) => {
    const server = createServer(100, kind);
    const pager = createPager({ source: server.source, pageSize: 10 });
    for (const _ of range(1, 5)) await pager.loadNext();
    await pager.show(41, 43);
    server.check = ({ position }) => {
      if (position.cursor?.id === 49) {
        server.check = () => {};
        throw new PagingError("cursor", "Expired.");
      }
    };
    await pager.loadNext();
    expect(pager.state.error).toBeUndefined();
    expect(pager.state.at(41)?.id).toBe(staysPut ? 41 : undefined);
    await loadAll(pager);
    expect(ids(pager)).toEqual(range(0, 99));
  });

  test("a source whose cursors always expire gives an error, not a loop", async () => {
    const server = createServer(100);
    server.check = ({ position }) => {
      if (position.cursor) throw new PagingError("cursor", "Expired.");
    };
    const pager = createPager({ source: server.source, pageSize: 10 });
    await pager.show(0, 9);
    await drain();
    await drain();
    expect([pager.state.error?.kind, server.requests.length]).toEqual(["cursor", 4]);
  });

  test.each([
    [{ load: async () => [item(1)] }, /must resolve to \{ items \}/],
    [byOffset(() => [{ name: "no id" }]), /has no key/],
    [{ load: () => JSON.parse("<html>") }, /JSON/],
  ])("a source that misbehaves gets an error that says how", async (source, message) => {
    const pager = createPager({ source });
    await pager.loadNext();
    expect([pager.state.status, pager.state.error.message]).toEqual([
      "error",
      expect.stringMatching(message),
    ]);
  });

  test("bad options are refused at once, and a size as text is a size", async () => {
    expect(() => createPager({})).toThrow(/needs \{ source \}/);
    expect(() => createPager({ source: fromArray([]), pageSize: 0 })).toThrow(/page size/);
    const pager = createPager({ source: createServer(50).source, pageSize: "10" });
    await pager.loadNext();
    expect(pager.state.count).toBe(10);
  });

  test("a listener or hook that throws breaks no load", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    const pager = createPager({ source: createServer(5).source, onPage: offline });
    pager.subscribe(offline);
    await pager.loadNext();
    expect([pager.state.count, pager.state.error, logged.mock.calls.length]).toEqual([5, undefined, 3]);
    logged.mockRestore();
  });
});
