import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { byCursor, byOffset, fromArray, unspool } from "unspool";
import { expect, test, vi } from "vitest";
import { collect, ids, rows } from "../sources/testing/requests.js";

const endless = () => vi.fn(({ offset, size }) => rows(size, offset + 1));
/** A source whose cursor is a page's place in `pages`. */
const scripted = (...pages) => byCursor(({ cursor = 0 }) => pages[cursor]);

test("loads a page only when it is needed, and no more after a break", async () => {
  const callback = endless();
  const items = unspool(byOffset(callback), { pageSize: 2 });
  expect(callback).not.toHaveBeenCalled();
  for await (const { id } of items) if (id === 4) break;
  expect(callback).toHaveBeenCalledTimes(2);
});

test("passes the query on", async () => {
  const filters = [{ field: "id", op: "lt", value: 4 }];
  const sort = [{ field: "id", direction: "desc" }];
  expect(ids(await collect(fromArray(rows(9)), { filters, sort, pageSize: 2 }))).toEqual([3, 2, 1]);
});

test("an empty page with a cursor is not the end, and a cursor that comes round again is", async () => {
  const source = scripted(
    { items: [], next: 1 },
    { items: rows(1), next: 2 },
    { items: rows(1, 2), next: 1 },
  );
  expect(await collect(source, { key: false })).toEqual(rows(2));
});

test("skips an item that a shifted page repeats, unless told to keep all", async () => {
  const source = scripted({ items: rows(2), next: 1 }, { items: [{ id: "2" }, { id: 3 }] });
  expect(ids(await collect(source))).toEqual([1, 2, 3]);
  expect(ids(await collect(source, { key: false }))).toEqual([1, 2, "2", 3]);
  expect(await collect(scripted({ items: ["a", "a", null] }))).toEqual(["a", "a", null]);
});

test("stops with an error when a server ignores its offset", async () => {
  const callback = vi.fn(() => rows(3));
  await expect(collect(byOffset(callback), { pageSize: 3 })).rejects.toMatchObject({ retryable: true });
  expect(callback).toHaveBeenCalledTimes(101);
});

test("resumes after the last page that was consumed whole", async () => {
  const source = fromArray(rows(7));
  let cursor;
  for await (const { id } of unspool(source, { pageSize: 2, onPage: (page) => (cursor = page.next) }))
    if (id === 5) break;
  expect(ids(await collect(source, { cursor }))).toEqual([5, 6, 7]);
});

test("an abort cancels the request in flight, even if the source ignores it", async () => {
  const controller = new AbortController();
  const callback = vi.fn(() => new Promise(() => {}));
  const all = collect(byOffset(callback), { signal: controller.signal });
  controller.abort();
  await expect(all).rejects.toMatchObject({ kind: "cancelled" });
  expect(callback.mock.lastCall[0].signal.aborted).toBe(true);
});

test("whatever a source throws becomes a PagingError with its cause", async () => {
  const cause = new TypeError("fetch failed");
  const source = byOffset(() => Promise.reject(cause));
  await expect(collect(source)).rejects.toMatchObject({ name: "PagingError", kind: "network", cause });
});

test.each([0, 1.5, NaN, "many"])("refuses the page size %s", async (pageSize) => {
  await expect(collect(fromArray([]), { pageSize })).rejects.toThrow("pageSize must be");
});

test("memory does not grow with the items walked", async () => {
  setFlagsFromString("--expose-gc");
  const gc = runInNewContext("gc");
  const heap = [];
  const source = byOffset(({ offset, size }) => rows(size, offset + 1));
  for await (const { id } of unspool(source)) {
    if (id !== 50_000 && id !== 450_000) continue;
    gc();
    if (heap.push(process.memoryUsage().heapUsed) === 2) break;
  }
  // Keeping the 400,000 items, or only their keys, would take over 10 MB.
  expect(heap[1] - heap[0]).toBeLessThan(3e6);
});

test("what is no source, or no array, is refused by name", async () => {
  await expect(unspool(() => []).next()).rejects.toThrow(/needs a source/);
  await expect(unspool(fromArray(async () => [])).next()).rejects.toThrow(/fromArray needs an array/);
});
