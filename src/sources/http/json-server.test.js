import jsonServer from "json-server";
import { createPager, fromUrl } from "unspool";
import { expect, test } from "vitest";
import { serve } from "../testing/loopback.js";
import { collect, ids, load, rows } from "../testing/requests.js";

const posts = rows(47).map(({ id }) => ({ id, title: id % 10 ? "plain" : "Blåbær & co" }));
const start = () => serve(jsonServer.create().use(jsonServer.router({ posts })));

test.each(["", "?_page=1", "?_page=1&_limit=7", "?_limit=10", "?_start=0&_limit=9", "?_start=0&_end=10"])(
  "pages through json-server from /posts%s",
  async (search) => {
    expect(await collect(fromUrl(`${await start()}/posts${search}`), { key: false })).toEqual(posts);
  },
);

test.each(["?_page=1&_limit=5", "?_limit=5", "?_start=0&_end=5"])(
  "a pager spans and seeks /posts%s",
  async (search) => {
    const url = `${await start()}/posts${search}`;
    const pager = createPager({ source: fromUrl(url), pageSize: 5 });
    await pager.loadNext();
    await pager.show(33, 36);
    expect([pager.state.count, pager.state.at(33), pager.state.at(36)]).toEqual([47, posts[33], posts[36]]);
    pager.dispose();
    expect(ids(await load(fromUrl(url), { kind: "end" }))).toEqual([46, 47]);
  },
);

test("maps a search, a sort and a filter to json-server's parameters", async () => {
  const query = ({ search, sort: [by], filters: [{ field, op, value }], size }) => ({
    q: search,
    _sort: by.field,
    _order: by.direction,
    [`${field}_${op}`]: value,
    _limit: size,
  });
  const found = await collect(fromUrl(`${await start()}/posts?_page=1`, { query }), {
    search: "bær & c",
    sort: [{ field: "id", direction: "desc" }],
    filters: [{ field: "id", op: "gte", value: 20 }],
    pageSize: 2,
  });
  expect(ids(found)).toEqual([40, 30, 20]);
});
