import { createPager, withCache } from "unspool";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { createServer, drain, range } from "./testing/server.js";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const ORDERS = ["012", "021", "102", "120", "201", "210"];
const CHANGES = {
  removed: (server) => [2, 3, 14].forEach(server.remove),
  added: (server) => [-1, -2].forEach((id) => server.add({ id })),
};

describe.each(["offset", "page", "keyset"])("cached pages of a source by %s", (kind) => {
  const cases = Object.keys(CHANGES).flatMap((change) => ORDERS.map((order) => [change, order]));

  test.each(cases)(
    "all take their new rows, with some %s and the replies in order %s",
    async (change, order) => {
      const server = createServer(30, kind);
      const source = withCache(server.source);
      async function open() {
        const pager = createPager({ source, pageSize: 10 });
        while (pager.state.next.status !== "end") await pager.loadNext();
        return pager;
      }
      await open();
      CHANGES[change](server);
      for (const id of range(0, 29)) server.change(id, { name: "new" });

      server.manual = true;
      const pager = await open();
      await drain();
      server.manual = false;
      for (const at of order) {
        server.pending[at].answer();
        await vi.runAllTimersAsync();
      }
      await pager.show(0, 99);
      await vi.runAllTimersAsync();
      expect(pager.state.items).toEqual(server.items);
    },
  );
});
