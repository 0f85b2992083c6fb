import { byCursor, byOffset, createPager, fromUrl, memoryStore, withCache } from "unspool";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { after, fakeFetch, load } from "../testing/requests.js";

beforeEach(() => vi.useFakeTimers({ now: 1e12 }));
afterEach(() => vi.useRealTimers());

/** A cache over a server whose every reply is numbered, so that a page shows which request it came from. */
function open(options) {
  let replies = 0;
  const server = vi.fn(async ({ offset }) => [{ id: offset, reply: ++replies }]);
  const source = withCache(byOffset(server), { name: "posts", staleTime: 1000, ...options });
  const events = [];
  const emit = ({ result }) => events.push(result);
  const reply = async (position, request) =>
    (await load(source, position, { emit, ...request })).items[0].reply;
  return { source, server, events, reply };
}
const at = (index) => ({ kind: "index", index });
const offline = new TypeError("fetch failed");

describe("cacheFirst", () => {
  test("answers from the cache while a page is fresh", async () => {
    const { reply, server, events } = open();
    expect([await reply(), await reply()]).toEqual([1, 1]);
    await vi.runAllTimersAsync();
    expect([server.mock.calls.length, events]).toEqual([1, ["miss", "hit"]]);
  });

  test("shows a stale page at once, and then the revalidated one", async () => {
    const { source, reply } = open();
    await load(source, undefined, { size: 50 });
    vi.advanceTimersByTime(1000);
    const pager = createPager({ source, pageSize: 50 });
    await pager.loadNext();
    expect(pager.state.at(0).reply).toBe(1);
    await vi.advanceTimersByTimeAsync(1);
    expect(pager.state.at(0).reply).toBe(2);
    expect(await reply(undefined, { size: 50 })).toBe(2);
  });

  test("keeps a stale page if revalidation fails", async () => {
    const { reply, server } = open({ staleTime: 0 });
    await reply();
    server.mockRejectedValue(offline);
    const update = vi.fn();
    expect(await reply(undefined, { update })).toBe(1);
    await vi.runAllTimersAsync();
    expect([server.mock.calls.length, update.mock.calls]).toEqual([2, []]);
  });

  test("a refresh skips the cache, and outdates the pages below", async () => {
    const { source, reply } = open();
    const second = after(await load(source));
    expect([await reply(second), await reply(undefined, { fresh: true })]).toEqual([2, 3]);
    expect([await reply(), await reply(second)]).toEqual([3, 4]);
  });

  test("a refresh uses the cache if told to", async () => {
    const { reply } = open({ cacheRefresh: true });
    expect([await reply(), await reply(undefined, { fresh: true })]).toEqual([1, 1]);
  });
});

test("networkFirst falls back when offline, but hides no refusal", async () => {
  const { reply, server, events } = open({ policy: "networkFirst" });
  expect([await reply(), await reply()]).toEqual([1, 2]);
  server.mockRejectedValue(offline);
  expect([await reply(), events]).toEqual([2, ["fallback"]]);
  await expect(reply(at(5))).rejects.toMatchObject({ kind: "network" });
  server.mockRejectedValue({ status: 401 });
  await expect(reply()).rejects.toMatchObject({ status: 401 });
});

test("networkOnly never reads the cache, cacheOnly never asks, and policies switch at run time", async () => {
  const { source, reply, server } = open({ policy: "networkOnly" });
  expect([await reply(), await reply()]).toEqual([1, 2]);
  server.mockRejectedValue(offline);
  await expect(reply()).rejects.toMatchObject({ kind: "network" });
  source.setPolicy("cacheOnly");
  vi.advanceTimersByTime(5000);
  expect(await reply()).toBe(2);
  await expect(reply(at(5))).rejects.toThrow("not in the cache");
  expect(server).toHaveBeenCalledTimes(3);
  expect(() => source.setPolicy("cache-first")).toThrow("Use one of: cacheFirst");
});

test("a policy that is a function is asked for each request", async () => {
  const policies = ["networkFirst", "cacheOnly", "networkFirst"];
  const { reply } = open({ policy: () => policies.shift() });
  expect([await reply(), await reply(), await reply()]).toEqual([1, 1, 2]);
});

test("a page past its ttl is never shown", async () => {
  const { reply } = open({ ttl: 5000 });
  await reply();
  vi.advanceTimersByTime(5000);
  expect(await reply()).toBe(2);
});

test("the least recently used page goes first", async () => {
  const { reply } = open({ maxPages: 2 });
  const replies = [];
  for (const index of [0, 1, 0, 2, 0, 1]) replies.push(await reply(at(index)));
  expect(replies).toEqual([1, 2, 1, 3, 1, 4]);
});

describe("keys", () => {
  const [a, b] = ["a", "b"].map((field) => ({ field, op: "eq", value: 1, direction: "asc" }));

  test("ignore the order of filters, and nothing else", async () => {
    const { reply } = open();
    const queries = [
      { filters: [a, b] },
      { filters: [b, a] },
      { filters: [a, { ...b, value: "1" }] },
      { sort: [a, b] },
      { sort: [b, a] },
      { search: "a" },
    ];
    const replies = [];
    for (const query of queries) replies.push(await reply(undefined, { query }));
    expect([...replies, await reply(undefined, { query: { search: "a" }, size: 9 })]).toEqual([
      1, 1, 2, 3, 4, 5, 6,
    ]);
  });

  test("tell URLs apart in one store, and other sources must be named", async () => {
    const store = memoryStore();
    const fetch = fakeFetch((url) => [{ id: url.pathname }]);
    for (const path of ["/a", "/b", "/a"]) {
      const source = withCache(fromUrl(`https://api.test${path}`, { fetch }), { store, staleTime: 1000 });
      expect((await load(source)).items).toEqual([{ id: path }]);
    }
    expect(fetch.urls).toHaveLength(2);
    expect(() =>
      withCache(
        byOffset(() => []),
        { store },
      ),
    ).toThrow("Pass { name }");
  });

  test("never confuse two cursors whose state is hidden", async () => {
    const source = withCache(byCursor(({ cursor }) => ({ items: [...cursor], next: null })));
    for (const id of [1, 2])
      expect((await load(source, { kind: "after", cursor: new Set([id]) })).items).toEqual([id]);
  });

  test("on a server, two caches of one name share nothing", async () => {
    await open().reply();
    const other = open();
    await other.reply();
    expect(other.events).toEqual(["miss"]);
  });
});

describe("identical requests in flight", () => {
  async function twoInFlight() {
    const cache = open();
    let finish;
    cache.server.mockReturnValueOnce(
      new Promise((resolve) => (finish = () => resolve([{ reply: "shared" }]))),
    );
    const controllers = [new AbortController(), new AbortController()];
    const pages = controllers.map(({ signal }) =>
      cache.reply(undefined, { signal }).catch(({ kind }) => kind),
    );
    await vi.advanceTimersByTimeAsync(0);
    return { ...cache, controllers, finish, results: () => Promise.all(pages) };
  }

  test("are one request, which outlives one caller's abort", async () => {
    const { server, controllers, finish, results } = await twoInFlight();
    controllers[0].abort();
    finish();
    expect(await results()).toEqual(["cancelled", "shared"]);
    expect(server.mock.calls.map(([{ signal }]) => signal.aborted)).toEqual([false]);
  });

  test("are aborted once every caller has left", async () => {
    const { server, controllers, reply } = await twoInFlight();
    for (const controller of controllers) controller.abort();
    expect([server.mock.lastCall[0].signal.aborted, await reply()]).toEqual([true, 1]);
  });

  test("are not stored after clear()", async () => {
    const { source, finish, results, reply } = await twoInFlight();
    await source.clear();
    finish();
    await results();
    expect(await reply()).toBe(1);
  });
});

test("clear() forgets its own name's pages, and no other's", async () => {
  const store = memoryStore();
  const [posts, other] = [open({ store }), open({ store, name: "posts2" })];
  await Promise.all([posts.reply(), other.reply()]);
  await posts.source.clear();
  expect([await posts.reply(), await other.reply()]).toEqual([2, 1]);
});

describe("a broken store never breaks the list", () => {
  const storeOf = (method) => ({ get: method, set: method, delete: method, clear: method });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["rejects", () => Promise.reject(new DOMException("Full.", "QuotaExceededError"))],
    ["holds text", () => "{"],
    ["holds half an entry", () => ({ v: 1, time: Date.now(), page: {} })],
    ["holds a later version", () => ({ v: 2, time: Date.now(), page: { items: [{}] } })],
  ])("when it %s", async (_, method) => {
    const { source, reply } = open({ store: storeOf(method) });
    expect([await reply(), await source.clear(), await reply()]).toEqual([1, undefined, 2]);
  });

  test("when it hangs, which only one request waits for", async () => {
    const { reply } = open({ store: storeOf(() => new Promise(() => {})) });
    const first = reply();
    await vi.advanceTimersByTimeAsync(3000);
    expect([await first, await reply()]).toEqual([1, 2]);
  });
});
