import { createPager, fromUrl } from "unspool";
import { describe, expect, test } from "vitest";
import { serve } from "../testing/loopback.js";
import { after, collect, fakeFetch, ids, load, rows } from "../testing/requests.js";

const text = (body, init) => () => new Response(body, init);
const open = (handle, options, path = "/rows") =>
  fromUrl(`https://api.test${path}`, { fetch: fakeFetch(handle), ...options });
const failure = (source) =>
  collect(source).then(
    (items) => ({ items }),
    (error) => error,
  );

// Each row: what is sent, the kind of error, and what its message must say.
// oxfmt-ignore
const cases = [
  ["an HTML login page", text("\n<!DOCTYPE html><title>Sign in</title>"), "parse", /HTML page \("Sign in"\).*\{ headers \}/],
  ["a truncated body", text('{"items":[{"id":1},{"i'), "parse", /truncated/],
  ["a 204", text(null, { status: 204 }), "parse", /204 with an empty body.*emptyStatus: \[204\]/],
  ["CSV", text("id,name\n1,a"), "parse", /did not send JSON.*\{ parse \}/],
  ["an error object under 200", () => ({ ok: false, error: "invalid_auth" }), "http", /invalid_auth/],
  ["a list of errors under 200", () => ({ errors: [{ message: "No access" }], data: [] }), "http", /No access/],
  ["a rate limit under 200", () => ({ error: { message: "Rate limit reached" } }), "rate-limit", /Rate limit/],
  ["a problem under 500", text('{"title":"Oops","detail":"Disk full"}', { status: 500 }), "http", /500: Disk full/],
  ["an expired cursor", text('{"message":"Invalid cursor"}', { status: 400 }), "cursor", /Invalid cursor/],
  ["no array", () => ({ id: 1, name: "a" }), "parse", /no array.*\{ id, name \}.*\{ items/],
  ["a bare value", () => null, "parse", /no array.*null/],
  ["two equally likely arrays", () => ({ cats: rows(2), dogs: rows(2) }), "config", /"cats" and "dogs".*\{ items/],
  ["an id too large for a number", text('[{"id":9007199254740993}]'), "parse", /9007199254740993.*bigNumbers/],
  ["endless nesting", text(`[{"a":${"[".repeat(1e5)}${"]".repeat(1e5)}}]`), "parse", /nested too deeply/],
  ["a link to another origin", () => ({ items: rows(2), next: "https://other.test/2" }), "config", /other\.test.*origins/],
  ["a total with no way on", () => ({ items: rows(2), total: 9 }), "config", /2 of 9.*\{ param/],
  ["more items with no way on", () => ({ items: rows(2), has_more: true }), "config", /more items follow.*\{ param/],
  ["a token that no parameter takes", () => ({ items: rows(2), meta: { after: "a" } }), "config", /"meta.after".*\{ param/],
];

describe.each(cases)("%s", (_, handle, kind, message) => {
  const expected = { name: "PagingError", kind, message: expect.stringMatching(message) };

  test("is an error that names the cause", async () => {
    expect(await failure(open(handle))).toMatchObject(expected);
  });

  test("never ends a pager in silence", async () => {
    const pager = createPager({ source: open(handle) });
    await pager.loadNext();
    if (pager.state.status !== "error") await pager.loadNext();
    expect(pager.state.error ?? pager.state.next.error).toMatchObject(expected);
  });
});

test.each(cases.slice(0, 11))("%s on a later page is an error too", async (_, handle, kind) => {
  const source = open((url) => (url.search ? handle() : { items: rows(2), next: "?part=2" }));
  expect(await failure(source)).toMatchObject({ kind });
});

test("the option that a message names settles it", async () => {
  const big = text('[{"id":9007199254740993,"note":"\\"9007199254740993","mass":1e30}]');
  const item = { note: '"9007199254740993', mass: 1e30 };
  expect(await collect(open(big, { bigNumbers: "string" }))).toEqual([{ id: "9007199254740993", ...item }]);
  expect(await collect(open(big, { bigNumbers: "bigint" }))).toEqual([{ id: 9007199254740993n, ...item }]);
  expect(await collect(open(text(null, { status: 204 }), { emptyStatus: [204] }))).toEqual([]);
  expect(await collect(open(() => ({ cats: rows(1), dogs: rows(2) }), { items: "dogs" }))).toEqual(rows(2));
  expect(await collect(open(() => ({ items: rows(2), total: 9 }), { paging: "none" }))).toEqual(rows(2));
});

test("a numeric token past 2^53 goes back to the server exactly", async () => {
  const fetch = fakeFetch((url) =>
    url.search ? [] : new Response('{"ids":[1],"next_cursor":1374004777531007833}'),
  );
  await collect(fromUrl("https://api.test/ids", { fetch }));
  expect(fetch.urls[1]).toBe("https://api.test/ids?cursor=1374004777531007833");
});

describe("a list of exactly one page, from an API that shows no way on", () => {
  const strict = (count) => (url) =>
    url.searchParams.size > 1
      ? Response.json({ message: "Unknown name" }, { status: 400 })
      : { books: rows(count) };

  test("ends if the page is short", async () => {
    expect(await collect(open(strict(20), {}, "/books?pageSize=50"))).toEqual(rows(20));
  });

  test("is an error if the page is full, since items may be missing", async () => {
    expect((await failure(open(strict(50), {}, "/books?pageSize=50"))).message).toMatch(/\{ param \}/);
    expect((await failure(open(() => rows(50), {}, "/books?limit=50"))).message).toMatch(/paging: "none"/);
  });
});

test("a guess that the server refuses leads to the next guess", async () => {
  const source = open(({ searchParams: params }) => {
    if (params.has("cursor")) return Response.json({ message: "Unknown parameter" }, { status: 400 });
    return params.has("start_cursor") ? { results: rows(1, 3) } : { results: rows(2), next_cursor: "a" };
  });
  expect(await collect(source)).toEqual(rows(3));
});

test("a message never holds the URL's query, where keys are", async () => {
  const { message } = await failure(open(text("", { status: 401 }), {}, "/rows?api_key=hush"));
  expect(message).toBe("https://api.test/rows answered 401.");
});

test("a cursor from elsewhere is a cursor error", async () => {
  for (const cursor of ["abc", { v: 2, url: "/rows", convention: {} }])
    await expect(
      load(
        open(() => []),
        { kind: "after", cursor },
      ),
    ).rejects.toMatchObject({ kind: "cursor" });
});

test("a relative URL with nothing to resolve it against says so", async () => {
  await expect(load(fromUrl("/rows"))).rejects.toThrow("Pass { base }");
});

describe("over a real connection", () => {
  test("a reply that never ends is dropped at maxBytes", async () => {
    const origin = await serve((_, response) => {
      const write = () => response.write("[".repeat(4096), (error) => error || setImmediate(write));
      write();
    });
    const { message } = await failure(fromUrl(origin, { maxBytes: 100_000 }));
    expect(message).toMatch(/larger than 100000 bytes.*maxBytes/);
  });

  test("a declared size past 32 MiB is refused unread", async () => {
    const origin = await serve((_, response) =>
      response.writeHead(200, { "content-length": 2 ** 25 + 1 }).write("["),
    );
    expect((await failure(fromUrl(origin))).message).toMatch(/larger than 33554432 bytes/);
  });

  test("a connection that drops in the body can be retried", async () => {
    const origin = await serve((_, response) => response.write('[{"id":1}', () => response.destroy()));
    expect(await failure(fromUrl(origin))).toMatchObject({ kind: "network", retryable: true });
  });

  test("an abort is not mistaken for a failure", async () => {
    const controller = new AbortController();
    const origin = await serve(() => controller.abort("left"));
    const page = load(fromUrl(origin), undefined, { signal: controller.signal });
    await expect(page).rejects.toMatchObject({ kind: "cancelled" });
  });
});

describe("untidy input changes nothing", () => {
  const json = JSON.stringify;
  const upper = (body) =>
    Object.fromEntries(Object.entries(body).map(([key, value]) => [key.toUpperCase(), value]));

  test.each([
    ["a byte-order mark", (body) => `\uFEFF${json(body)}`],
    ["UTF-16", (body) => Buffer.from(`\uFEFF${json(body)}`, "utf16le")],
    ["keys in upper case", (body) => json(upper(body))],
    [
      "numbers and flags as strings",
      (body) => json(body, (key, value) => (key === "id" || typeof value === "object" ? value : `${value}`)),
    ],
    ["a prefix against JSON hijacking", (body) => `)]}',\n${json(body)}`],
  ])("%s", async (_, encode) => {
    const source = open((url) => {
      const offset = Number(url.searchParams.get("offset"));
      const items = rows(5).slice(offset, offset + 2);
      return new Response(encode({ items, offset, total_count: 5, has_more: offset < 3 }));
    });
    const first = await load(source);
    expect([first.total, ids(await load(source, after(first)))]).toEqual([5, [3, 4]]);
    expect(await collect(source)).toEqual(rows(5));
  });
});

test.each([{ remainingItemCount: 4 }, { cursor: 0, remaining: 4 }])(
  "%j is a sign of more, never a silent end",
  async (fields) => {
    const fetch = async () => Response.json({ results: [{ id: 1 }], ...fields });
    await expect(collect(fromUrl("https://api.test/items", { fetch }))).rejects.toThrow(/param/);
  },
);

describe("an API that answers 404 for a page past its end", () => {
  function shrinking(options) {
    const api = { all: rows(100), broken: 0 };
    const source = open(({ searchParams }) => {
      const page = Number(searchParams.get("page") ?? 1);
      const results = api.all.slice((page - 1) * 10, page * 10);
      if (!results.length || page === api.broken)
        return Response.json({ detail: "Invalid page." }, { status: 404 });
      const count = api.all.length;
      return { count, results, next: page * 10 < count ? `/rows?page=${page + 1}` : null };
    });
    return { api, pager: createPager({ source, pageSize: 10, ...options }) };
  }

  test.each([25, 4])("a refresh finds the end of a list that has shrunk to %i items", async (length) => {
    const { api, pager } = shrinking();
    while (pager.state.next.status !== "end") await pager.loadNext();
    await pager.show(90, 99);
    api.all = rows(length);
    await pager.refresh();
    await pager.show(0, 99);
    expect([pager.state.error, pager.state.items]).toEqual([undefined, api.all]);
  });

  test("a start past the end opens at the last page", async () => {
    const { pager } = shrinking({ start: { page: 40 } });
    await pager.loadNext();
    expect(pager.state.items).toEqual(rows(10, 91));
  });

  test("a 404 within the total stays an error", async () => {
    const { api, pager } = shrinking({ start: { page: 5 } });
    api.broken = 5;
    await pager.loadNext();
    expect(pager.state.error.status).toBe(404);
  });
});
