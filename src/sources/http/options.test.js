import { createPager, fromUrl } from "unspool";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { after, before, collect, fakeFetch, ids, load, rows } from "../testing/requests.js";

function open(handle, options, path = "/rows") {
  const calls = [];
  const fetch = fakeFetch((url, init) => (calls.push({ url, ...init }), handle(url, init)));
  return { source: fromUrl(`https://api.test${path}`, { fetch, ...options }), urls: fetch.urls, calls };
}

describe("overrides", () => {
  /** An API in which no name gives anything away. */
  function norsk({ searchParams }) {
    const from = Number(searchParams.get("fra")?.slice(1) ?? 0);
    const body = {
      svar: { rader: rows(5).slice(from, from + 2), annet: rows(2, 50) },
      videre: from < 3 ? `k${from + 2}` : null,
      antall: 5,
    };
    return Response.json(body, { headers: { "x-antall": "5" } });
  }

  test.each([
    ["paths", { items: "svar.rader", next: "videre", param: "fra", total: "antall" }],
    [
      "paths in another letter case, and a header",
      { items: "Svar.Rader", next: "VIDERE", param: "fra", total: "header:X-Antall" },
    ],
    [
      "functions",
      {
        items: (body) => body.svar.rader,
        next: (body) => body.videre,
        param: (token) => ({ fra: token }),
        total: (_, { headers }) => headers.get("x-antall"),
      },
    ],
    [
      "a function that builds the link",
      { items: "svar.rader", next: ({ videre }) => videre && `?fra=${videre}`, total: "antall" },
    ],
    [
      "a parser of the whole reply",
      {
        param: "fra",
        async parse(response) {
          const { svar, videre, antall } = await response.json();
          return { items: svar.rader, next: videre, total: antall };
        },
      },
    ],
  ])("as %s", async (_, options) => {
    const { source, urls } = open(norsk, options);
    expect(await collect(source, { key: false })).toEqual(rows(5));
    expect(urls).toHaveLength(3);
    expect((await load(source)).total).toBe(5);
  });

  test("a parser reads any format, and its pages are counted if it gives no next", async () => {
    const csv = ({ searchParams }) => new Response(["1\n2", "3"][searchParams.get("page") - 1] ?? "");
    const parse = async (response) => ({ items: (await response.text()).split("\n").filter(Boolean) });
    expect(await collect(open(csv, { parse }, "/rows.csv?page=1").source)).toEqual(["1", "2", "3"]);
  });

  test("a field of the last item can lead on", async () => {
    const all = [10, 20, 30].map((seq) => ({ seq }));
    const handle = ({ searchParams }) => all.filter(({ seq }) => seq > searchParams.get("etter")).slice(0, 2);
    expect(await collect(open(handle, { paging: "lastItem", next: "seq", param: "etter" }).source)).toEqual(
      all,
    );
  });

  test("a mistyped path is an error that shows the right one", async () => {
    const handle = () => ({ posts: rows(2), next_cursor: "a" });
    await expect(collect(open(handle, { items: "post" }).source)).rejects.toThrow('{ items: "posts" }');
    await expect(collect(open(handle, { next: "meta.next" }).source)).rejects.toThrow('"next_cursor"');
  });

  test("total: false drops a misleading total", async () => {
    const { source } = open(() => ({ items: rows(2), total: 1000 }), { total: false });
    expect(await load(source)).toMatchObject({ total: undefined, next: null });
  });
});

describe.each([
  ["Zod", z.object({ id: z.coerce.number(), name: z.string() })],
  ["Valibot", v.object({ id: v.pipe(v.string(), v.transform(Number)), name: v.string() })],
  ["an async Zod schema", z.object({ id: z.coerce.number(), name: z.string().refine(async () => true) })],
  [
    "a function",
    ({ id, name }) => (name ? { id: Number(id), name } : Promise.reject(new Error("name: missing"))),
  ],
])("decode with %s", (_, decode) => {
  const { source } = open(() => [{ id: "1", name: "a" }, { id: "2" }, { id: "3", name: "c" }], { decode });
  const good = [
    { id: 1, name: "a" },
    { id: 3, name: "c" },
  ];

  test("converts the good items, and reports a bad one in its row", async () => {
    const invalid = [{ offset: 1, message: expect.stringContaining("name: ") }];
    expect(await load(source)).toMatchObject({ items: good, invalid });
    const pager = createPager({ source });
    await pager.loadNext();
    expect([pager.state.status, pager.state.items, pager.state.count]).toEqual(["ready", good, 3]);
  });

  test("an export loses no item in silence", async () => {
    await expect(collect(source)).rejects.toThrow("{ onInvalid }");
    const onInvalid = vi.fn();
    expect(await collect(source, { onInvalid })).toEqual(good);
    expect(onInvalid).toHaveBeenCalledOnce();
  });
});

describe("requests", () => {
  const query = {
    search: "a&b=c #d",
    sort: [
      { field: "age", direction: "desc" },
      { field: "name", direction: "asc" },
    ],
    filters: [{ field: "age", op: "gte", value: 18 }],
  };
  const twoPages = (url, { body }) =>
    /cursor/.test(url.search + body) ? { items: rows(1, 3) } : { items: rows(2), next_cursor: "c" };
  async function paramsSent(options, path) {
    const { source, calls } = open(twoPages, options, path);
    await collect(source, { ...query, pageSize: 20 });
    const [first, second] = calls.map(({ url }) => Object.fromEntries(url.searchParams));
    expect(second).toEqual({ ...first, cursor: "c" });
    return first;
  }

  test("with an empty query, the first is the URL exactly as given, and none is made before it is needed", async () => {
    const path = "/rows?b=1+2&a=%7e&flag&f[x]=1,2";
    const { source, urls } = open(twoPages, {}, path);
    expect(urls).toEqual([]);
    await collect(source);
    expect(urls).toEqual([`https://api.test${path}`, `https://api.test${path}&cursor=c`]);
  });

  test("a query is sent in pageHandler's words by default", async () => {
    expect(await paramsSent()).toEqual({
      limit: "20",
      sort: "-age,name",
      q: query.search,
      "filter[age][gte]": "18",
    });
  });

  test("the API's own names replace them", async () => {
    const sent = await paramsSent(
      { query: { search: "text", sort: "ordering", size: "per_page" } },
      "/rows?per_page=5",
    );
    expect(sent).toEqual({
      per_page: "20",
      ordering: "-age,name",
      text: query.search,
      "filter[age][gte]": "18",
    });
  });

  test("a function maps the whole query, and empty values are left out", async () => {
    const map = ({ size, filters: [{ field, op, value }] }) => ({
      n: size,
      [`${field}__${op}`]: value,
      a: "",
      b: undefined,
    });
    expect(await paramsSent({ query: map })).toEqual({ n: "20", age__gte: "18" });
  });

  test("a body is posted as JSON, with the token added", async () => {
    const { source, calls } = open(twoPages, { body: ({ search, size }) => ({ text: search, limit: size }) });
    expect(await collect(source, { search: "os", pageSize: 2 })).toEqual(rows(3));
    expect(
      calls.map(({ url, method, headers, body }) => [
        url.search,
        method,
        headers["content-type"],
        JSON.parse(body),
      ]),
    ).toEqual([
      ["", "POST", "application/json", { text: "os", limit: 2 }],
      ["", "POST", "application/json", { text: "os", limit: 2, cursor: "c" }],
    ]);
  });

  test("a form is posted as a form, with the token added", async () => {
    const { source, calls } = open(twoPages, { body: new URLSearchParams({ text: "a b" }) });
    expect(await collect(source)).toEqual(rows(3));
    expect(calls.map(({ url, body }) => `${url.search}${body}`)).toEqual(["text=a+b", "text=a+b&cursor=c"]);
  });

  test("headers are asked for anew for each request, and no cursor holds them", async () => {
    let token = 0;
    const headers = async () => ({ Authorization: `Bearer secret${++token}` });
    const { source, calls } = open(twoPages, { headers, credentials: "include" });
    const page = await load(source);
    await load(source, after(page));
    expect(calls).toMatchObject(
      [1, 2].map((n) => ({ headers: { authorization: `Bearer secret${n}` }, credentials: "include" })),
    );
    expect(JSON.stringify(page)).not.toContain("secret");
  });

  test("a refresh skips the HTTP cache", async () => {
    const { source, calls } = open(twoPages);
    await load(source);
    await load(source, undefined, { fresh: true });
    expect(calls.map(({ cache }) => cache)).toEqual([undefined, "no-cache"]);
  });
});

describe("an API with tokens both ways", () => {
  function handle({ searchParams }) {
    const at = Number(searchParams.get("pageToken")?.slice(1) ?? 0);
    const token = (to) => (to >= 0 && to < 6 ? `t${to}` : undefined);
    return { items: rows(2, at + 1), nextPageToken: token(at + 2), prevPageToken: token(at - 2), total: 6 };
  }

  test("goes backwards", async () => {
    const { source } = open(handle);
    const first = await load(source, before(await load(source, after(await load(source)))));
    expect([ids(first), first.previous]).toEqual([[1, 2], null]);
  });

  test("inspect() says what was recognised", async () => {
    expect(await open(handle).source.inspect()).toMatchObject({
      paging: "token",
      options: { paging: "token", items: "items", next: "nextPageToken", param: "pageToken", total: "total" },
      can: { index: false },
    });
  });

  test("follows a stored cursor of version 1", async () => {
    const cursor = JSON.parse(
      '{"v":1,"url":"/rows","set":{"pageToken":"t2"},"convention":{"paging":"token","items":"items","next":"nextPageToken","param":"pageToken"}}',
    );
    expect(await collect(open(handle).source, { cursor })).toEqual(rows(4, 3));
  });
});
