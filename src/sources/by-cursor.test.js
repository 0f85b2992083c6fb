import { byCursor, createPager, reversed } from "unspool";
import { describe, expect, test, vi } from "vitest";
import { before, collect, ids, load, rows } from "./testing/requests.js";

const all = rows(7);
const firstPage = { items: rows(3) };

describe("byCursor", () => {
  class Snapshot {
    #at;
    constructor(at) {
      this.#at = at;
    }
    get at() {
      return this.#at;
    }
  }

  test.each([
    ["text", String, Number],
    ["an object", (at) => ({ at }), ({ at }) => at],
    ["a date", (at) => new Date(at), Number],
    ["a big integer", BigInt, Number],
    ["a class instance with hidden state", (at) => new Snapshot(at), ({ at }) => at],
  ])("takes %s as a cursor", async (_, write, read) => {
    const source = byCursor(({ cursor }) => {
      const at = cursor === undefined ? 0 : read(cursor);
      return { items: all.slice(at, at + 2), next: at + 2 < all.length ? write(at + 2) : null };
    });
    expect(await collect(source)).toEqual(all);
  });

  test.each([0, ""])("%j is a cursor, not the end", async (next) => {
    const source = byCursor(({ cursor }) =>
      cursor === next ? { items: rows(1, 4) } : { ...firstPage, next },
    );
    expect(await collect(source)).toEqual(rows(4));
  });

  test("takes the cursor from the last item, and goes on past short pages", async () => {
    const source = byCursor(({ cursor = 0 }) => all.slice(cursor, cursor + 2), {
      cursorOf: (item) => item.id,
    });
    expect(await collect(source, { pageSize: 100 })).toEqual(all);
  });

  test.each([[rows(3)], [{ ...firstPage, nextCursor: "a" }]])(
    "a result with no next is an error: %j",
    async (result) => {
      await expect(load(byCursor(() => result))).rejects.toThrow("needs { items, next }");
    },
  );

  test("goes backwards once a page has a previous", async () => {
    const callback = vi.fn(() => ({ ...firstPage, next: "n", previous: "p" }));
    const page = await load(byCursor(callback));
    await load(byCursor(callback), before(page));
    expect(page.can).toEqual({ before: true });
    expect(callback.mock.lastCall[0]).toMatchObject({ cursor: "p", direction: "backward" });
  });
});

test("reversed opens a newest-first API at its newest item, and loads older ones above", async () => {
  const newestFirst = all.toReversed();
  const source = byCursor(({ cursor = 0, size }) => ({
    items: newestFirst.slice(cursor, cursor + size),
    next: cursor + size < all.length ? cursor + size : null,
  }));
  const pager = createPager({ source: reversed(source), pageSize: 3 });
  await pager.loadNext();
  expect([ids(pager.state.items), pager.state.next.status]).toEqual([[5, 6, 7], "end"]);
  await pager.loadPrevious();
  await pager.loadPrevious();
  expect([pager.state.items, pager.state.previous.status]).toEqual([all, "end"]);
});
