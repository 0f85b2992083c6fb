import { byCursor, createPager, fromArray, fromUrl } from "unspool";
import { pageHandler } from "unspool/server";
import { expect, test, vi } from "vitest";
import { after, before, collect, fakeFetch, ids, load, rows } from "../testing/requests.js";

const secret = "a secret that is long enough for signing";
const cities = rows(1000).map(({ id }) => ({ id, name: id % 100 ? "Town" : "Oslo, Øst", people: id % 7 }));

/** `fromUrl` over the real `pageHandler`. */
function open(served = fromArray(cities), path = "/api/cities") {
  const handle = pageHandler(served, { secret });
  const fetch = fakeFetch((url, init) => handle(new Request(url, init)));
  return { source: fromUrl(path, { fetch }), urls: fetch.urls };
}

test("a query means the same over HTTP as on the source itself", async () => {
  const query = {
    search: "øst",
    sort: [{ field: "people", direction: "desc" }],
    filters: [
      { field: "people", op: "notIn", value: [0, 1] },
      { field: "name", op: "in", value: ["Oslo, Øst"] },
    ],
    pageSize: 3,
  };
  const expected = await collect(fromArray(cities), query);
  expect(expected).toHaveLength(8);
  expect(await collect(open().source, query)).toEqual(expected);
});

test.each([
  [{ kind: "index", index: 700 }, [701, 702, 703]],
  [{ kind: "around", key: 500 }, [499, 500, 501]],
  [{ kind: "end" }, [998, 999, 1000]],
])("opens at %j in one request, and goes back from there", async (position, expected) => {
  const { source, urls } = open();
  const page = await load(source, position);
  expect([ids(page), page.index, page.total, urls.length]).toEqual([expected, expected[0] - 1, 1000, 1]);
  expect((await load(source, before(page))).items).toEqual(cities.slice(page.index - 3, page.index));
});

test("a pager spans the list and loads only where it is shown", async () => {
  const pager = createPager({ source: open().source, pageSize: 20 });
  await pager.loadNext();
  await pager.show(800, 810);
  expect([pager.state.count, pager.state.at(805), pager.state.at(400)]).toEqual([
    1000,
    cities[805],
    undefined,
  ]);
  pager.dispose();
});

test("the URL's own limit stands", async () => {
  const { source } = open(undefined, "/api/cities?limit=2");
  expect(ids(await load(source, after(await load(source))))).toEqual([3, 4]);
});

test("items removed above an offset are stepped back over", async () => {
  const all = rows(9);
  const { source } = open(fromArray(all), "/api/cities?limit=3");
  const first = await load(source);
  all.splice(0, 2);
  expect(ids(await load(source, after(first, 2)))).toEqual([4, 5, 6]);
});

test("a total that comes late reaches the pager, after its rows", async () => {
  let finish;
  const counted = new Promise((resolve) => (finish = resolve));
  const slow = {
    async load(request) {
      void counted.then(() => request.update({ total: 1000 }));
      return { ...(await fromArray(cities).load(request)), total: undefined, counting: true };
    },
  };
  const { source, urls } = open(slow);
  const pager = createPager({ source });
  await pager.loadNext();
  await vi.waitUntil(() => urls.length === 2);
  expect([pager.state.items.length, pager.state.total]).toEqual([50, undefined]);
  finish();
  await expect.poll(() => pager.state.total).toBe(1000);
  expect(pager.state.count).toBe(1000);
});

test("a served source that cannot seek gives its first page, and says so", async () => {
  const page = await load(open(byCursor(() => ({ items: rows(3), next: "a" }))).source, {
    kind: "index",
    index: 50,
  });
  expect([ids(page), page.can.index]).toEqual([[1, 2, 3], false]);
});

test("the server's refusals keep their kind and their parameter", async () => {
  const { source } = open();
  const query = { sort: [{ field: "nme", direction: "asc" }] };
  await expect(load(source, undefined, { query })).rejects.toMatchObject({ status: 400, parameter: "sort" });
  const cursor = { v: 1, search: "?after=stale" };
  await expect(load(source, { kind: "after", cursor })).rejects.toMatchObject({ kind: "cursor" });
});

test("inspect() has nothing to pin", async () => {
  expect(await open().source.inspect()).toMatchObject({ paging: "unspool", can: { index: true } });
});
