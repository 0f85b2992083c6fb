import { connectLive, createPager, withCache } from "unspool";
import { expect, test, vi } from "vitest";
import { readAll } from "./testing/invariants.js";
import { createServer, drain, ids, range } from "./testing/server.js";

async function connect(count, kind, start, options) {
  const server = createServer(count, kind);
  const onError = vi.fn();
  const pager = createPager({ source: server.source, pageSize: 20, start, onError });
  const live = { server, pager, onError, unsubscribe: vi.fn() };
  live.stop = connectLive(pager, (send) => ((live.send = send), live.unsubscribe), options);
  live.post = (id) => (server.add({ id }), live.send({ type: "insert", item: { id } }));
  await pager.start();
  return live;
}

test("events insert, update and remove, until the pager is disposed", async () => {
  const { pager, send, post, unsubscribe, onError } = await connect(3, "keyset");
  post(-1);
  post(-1);
  send({ type: "update", item: { id: 1, name: "new" } });
  send({ type: "update", item: { id: 77 } });
  send({ type: "remove", key: 0 });
  send({ type: "remove", key: 88 });
  expect([ids(pager), pager.state.at(1).name, onError.mock.calls]).toEqual([[-1, 1, 2], "new", []]);
  send({ type: "insert", item: { id: 0 } });
  send({ id: 5 });
  expect([ids(pager), onError.mock.calls[0][0].kind]).toEqual([[0, -1, 1, 2], "config"]);
  pager.dispose();
  expect(unsubscribe).toHaveBeenCalledOnce();
});

test("an async iterable is followed, also while the first page loads, and its failure is reported", async () => {
  const onError = vi.fn();
  const pager = createPager({ source: createServer(2).source, onError });
  async function* feed() {
    yield { type: "insert", item: { id: -1 } };
    yield { type: "remove", key: 1 };
    throw new Error("Closed.");
  }
  connectLive(pager, feed());
  await drain();
  await pager.start();
  expect([ids(pager), onError.mock.calls[0][0].message]).toEqual([[-1, 0], "Closed."]);
});

test.each([{}, { temporaryKey: (item) => item.nonce }])(
  "P6: an echo before its save shows once (%j)",
  async (options) => {
    const { pager, send } = await connect(2, "both", "end", options);
    const counts = new Set();
    const finish = {};
    const sent = ["a", "b"].map((id) =>
      pager.insert({ id }, { save: () => new Promise((resolve) => (finish[id] = resolve)) }),
    );
    pager.subscribe(() => counts.add(pager.state.count));
    send({ type: "insert", item: { id: 2, nonce: "a" } });
    finish.b({ id: 3 });
    await drain();
    send({ type: "insert", item: { id: 3, nonce: "b" } });
    finish.a({ id: 2 });
    await Promise.all(sent);
    expect([ids(pager), [...counts]]).toEqual([[0, 1, 2, 3], [4]]);
    expect([2, 3].map((index) => pager.state.rowAt(index).id)).toEqual(["a", "b"]);
  },
);

test("a save that hangs holds other people's items back for 5 seconds at most", async () => {
  const { pager, post } = await connect(2, "both", "end");
  vi.useFakeTimers();
  void pager.insert({ id: "mine" }, { save: () => new Promise(() => {}) });
  post(2);
  expect(pager.state.count).toBe(3);
  vi.advanceTimersByTime(5000);
  vi.useRealTimers();
  expect(ids(pager)).toEqual([0, 1, "mine", 2]);
});

test.each([
  ["both", "end", "end"],
  ["seek", "end", "end"],
  ["offset", "end", "end"],
  ["keyset", "start", "end"],
  ["keyset", "start", "start"],
  ["offset", "start", "start"],
])(
  "P13: 500 items missed from a %s source (opened at its %s, growing at its %s) are a gap that fills",
  async (kind, start, at) => {
    const { server, pager, send, post } = await connect(15, kind, start, { at });
    const [missed, late] = at === "end" ? [range(15, 514), 515] : [range(-500, -1), -501];
    for (const id of missed) server.add({ id });
    const asked = server.requests.length;
    send({ type: "gap" });
    post(late);
    await drain();
    expect([pager.state.count - pager.state.items.length, server.requests.length]).toEqual([1, asked]);
    for (let index = 0; index < pager.state.count; index += 5) await pager.show(index, index + 5);
    for (let index = pager.state.count; index >= 0; index -= 5) await pager.show(index - 5, index);
    expect(pager.state.items).toEqual(server.items);
    expect(server.requests.length).toBeLessThan(35);
  },
);

test("an item beyond an unloaded end, or outside the query, waits for paging", async () => {
  const { pager, post } = await connect(30, "keyset", "start", { at: "end" });
  post(30);
  await pager.loadNext();
  expect(ids(pager)).toEqual(range(0, 30));
  pager.setQuery({ filters: [{ field: "id", op: "lt", value: 5 }] });
  await pager.start();
  await pager.loadNext();
  post(31);
  expect(pager.state.indexOf(31)).toBe(-1);
});

test("a long feed is evicted, and comes back from the source", async () => {
  const server = createServer(10, "both");
  const pager = createPager({ source: server.source, pageSize: 10, maxItems: 60, start: "end" });
  let send;
  connectLive(pager, (sender) => void (send = sender));
  await pager.start();
  for (const id of range(10, 399)) {
    server.add({ id });
    send({ type: "insert", item: { id } });
    await pager.show(id - 5, id);
  }
  expect([pager.state.items.length <= 60, server.requests.length]).toEqual([true, 1]);
  for (let index = 395; index >= 0; index -= 5) {
    await pager.show(index, index + 4);
    expect(pager.state.at(index).id).toBe(index);
  }
});

test("a page that was read before an event does not undo it", async () => {
  const { pager, server, send, post } = await connect(23, "keyset", "start", { at: "end" });
  server.manual = true;
  void pager.loadNext();
  await drain();
  server.pending[0].serve();
  send({ type: "remove", key: 20 });
  send({ type: "update", item: { id: 21, name: "new" } });
  post(23);
  post(24);
  send({ type: "remove", key: 23 });
  await server.answer();
  expect(pager.state.items.slice(20)).toEqual([
    { id: 21, name: "new" },
    { id: 22, name: "item 22" },
    { id: 24 },
  ]);
});

test("an event gives way to a page that was asked for after it", async () => {
  const { pager, server, send } = await connect(45, "keyset");
  const second = pager.loadNext();
  send({ type: "update", item: { id: 41, name: "older" } });
  await second;
  server.change(41, { name: "newer" });
  await pager.loadNext();
  expect(pager.state.at(41).name).toBe("newer");
});

test.each(["keyset", "offset"])("a gap in a %s list is not filled from a cache", async (kind) => {
  const server = createServer(5, kind);
  const pager = createPager({ source: withCache(server.source, { staleTime: 60_000 }), pageSize: 10 });
  await pager.start();
  for (const id of range(-25, -1)) server.add({ id });
  connectLive(pager, (send) => send({ type: "gap" }));
  expect(await readAll(pager, new Set())).toEqual(range(-25, 4));
});

test("a live row comes back after eviction, although the cached page lacks it", async () => {
  const server = createServer(80, "keyset");
  const source = withCache(server.source, { staleTime: 60_000 });
  const pager = createPager({ source, pageSize: 10, maxItems: 30 });
  await pager.start();
  server.add({ id: -1 });
  connectLive(pager, (send) => send({ type: "insert", item: { id: -1 } }));
  await readAll(pager, new Set());
  expect(pager.state.at(0)).toBeUndefined();
  expect(await readAll(pager, new Set())).toEqual(range(-1, 79));
});
