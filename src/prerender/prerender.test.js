import { byCursor, byOffset, fromArray } from "unspool";
import { createWindow, parseHTML } from "unspool/dom";
import { defineElements } from "unspool/elements";
import { prerender } from "unspool/prerender";
import { pageHandler } from "unspool/server";
import { afterEach, describe, expect, test, vi } from "vitest";

const posts = (count, prefix = "Post") =>
  Array.from({ length: count }, (_, at) => ({ id: at + 1, title: `${prefix} ${at + 1}` }));
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const api = (source) => pageHandler(source, { secret: "a secret that is long enough to sign with" });
const list = (attributes = "", inside = "") =>
  `<unspool-list src="/api" ${attributes}><template><b>{title}</b></template>${inside}</unspool-list>`;

/** A source that can only be followed, in pages of its own size. */
const chain = (items, size) =>
  byCursor(({ cursor = 0 }) => ({
    items: items.slice(cursor, cursor + size),
    next: cursor + size < items.length ? cursor + size : null,
  }));

async function render(
  path,
  { body = list('page-size="10"'), source = fromArray(posts(35)), ...options } = {},
) {
  const result = await prerender(`<!doctype html><title>Posts</title>${body}`, {
    url: `https://example.com${path}`,
    fetch: api(source),
    ...options,
  });
  const document = parseHTML(result.html);
  const keysIn = (root) => [...root.querySelectorAll("[data-key]")].map((row) => Number(row.dataset.key));
  const link = (rel) => document.querySelector(`a[rel=${rel}]`)?.getAttribute("href");
  return { ...result, document, keysIn, keys: keysIn(document), next: link("next"), prev: link("prev") };
}

afterEach(() => vi.useRealTimers());

describe.each([
  ["a source that seeks", (items) => fromArray(items)],
  ["cursors over short pages", (items) => chain(items, 3)],
  ["cursors over long pages", (items) => chain(items, 27)],
  ["offsets with no total", (items) => byOffset(({ offset, size }) => items.slice(offset, offset + size))],
])("%s", (_, sourceOf) => {
  test.each([
    ["", 35],
    ["", 61],
    ["paged", 35],
  ])("following next gives every item once (%s, %i)", async (mode, count) => {
    const options = { source: sourceOf(posts(count)), body: list(`page-size="10" ${mode}`) };
    const seen = [];
    for (let path = "/posts", before; path;) {
      const page = await render(path, options);
      expect(page).toMatchObject({ status: 200, prev: before });
      seen.push(page.keys);
      [before, path] = [path, page.next];
    }
    expect(seen.flat()).toEqual(range(1, count));
    expect(seen).toHaveLength(Math.ceil(count / 10));
  });

  test.each(["5", "999999999", "0", "-1", "1.5", "two"])(
    "page %s is a 404 that shows the first page",
    async (page) => {
      expect(await render(`/?page=${page}`, { source: sourceOf(posts(35)) })).toMatchObject({
        status: 404,
        keys: range(1, 10),
      });
    },
  );
});

test("the links keep other parameters, and the head has them too", async () => {
  const { document, next, prev } = await render("/posts?theme=a%26b&page=+02");
  expect([prev, next]).toEqual(["/posts?theme=a%26b", "/posts?theme=a%26b&page=3"]);
  expect([...document.head.querySelectorAll("link")].map((link) => link.getAttribute("href"))).toEqual([
    prev,
    next,
  ]);
  expect(document.querySelector("nav").textContent).toBe("Previous Page 2 of 4 Next");
});

test("a path that begins with two slashes does not link to another host", async () => {
  const { next } = await render("//other.example/posts");
  expect(new URL(next, "https://example.com").host).toBe("example.com");
});

test("an empty list is a page that says so, with no links", async () => {
  const { status, document } = await render("/", { source: fromArray([]) });
  expect(status).toBe(200);
  expect(document.querySelector(".unspool-empty").textContent).toBe("Nothing here yet");
  expect(document.querySelector("nav")).toBeNull();
});

test("the address's query counts only with sync-url", async () => {
  const path = "/?q=post+3&sort=-id";
  expect((await render(path, { body: list("sync-url") })).keys).toEqual([35, 34, 33, 32, 31, 30, 3]);
  expect((await render(path)).keys).toEqual(range(1, 10));
});

test("a search with no match offers no button that needs a script", async () => {
  const { status, document } = await render("/?q=zzz", { body: list("sync-url") });
  expect([status, document.querySelector(".unspool-no-match").textContent.trim()]).toEqual([
    200,
    "No matches",
  ]);
});

test("each list on a page has its own parameter", async () => {
  const body = list('page-size="2"') + list('page-size="3"') + list('page-size="4" page-param="more"');
  const { document, keysIn } = await render("/?page=2&page-2=3&more=4", { body });
  expect([...document.querySelectorAll("unspool-list")].map(keysIn)).toEqual([
    [3, 4],
    [7, 8, 9],
    [13, 14, 15, 16],
  ]);
});

test.each(["", "paged", "paged sync-url"])("a table %s has its header and a page of cells", async (mode) => {
  const body = `<unspool-table src="/api" columns="id,title" page-size="10" ${mode}></unspool-table>`;
  const { document, keys, next, status } = await render("/?page=2", { body });
  expect([status, keys, next]).toEqual([200, range(11, 20), "/?page=3"]);
  expect(document.querySelector("[role=columnheader]").textContent).toMatch(/^id/i);
  expect(document.querySelector("[data-key]").lastChild.textContent).toBe("Post 11");
  expect(document.querySelectorAll("nav")).toHaveLength(1);
});

test("a chat shows its last rows", async () => {
  expect(await render("/", { body: list('page-size="10" chat') })).toMatchObject({
    keys: range(26, 35),
    next: undefined,
  });
});

test("a source that cannot seek is not walked without end", async () => {
  const load = vi.fn(({ cursor = 0 }) => ({
    items: range(cursor + 1, cursor + 1000).map((id) => ({ id })),
    next: cursor + 1000,
  }));
  const setup = (document) => (document.querySelector("unspool-list").source = byCursor(load));
  expect((await render("/?page=5000", { setup })).status).toBe(404);
  expect(load.mock.calls.length).toBeLessThan(4);
  expect(await render("/?page=1000", { setup })).toMatchObject({
    status: 200,
    keys: range(9991, 10_000),
    next: undefined,
  });
});

test("setup assigns properties, and finish reads the pager", async () => {
  const { document } = await render("/", {
    body: "<h1></h1><unspool-list></unspool-list><unspool-list></unspool-list>",
    fetch: undefined,
    async setup(document) {
      const [first, second] = document.querySelectorAll("unspool-list");
      Object.assign(first, { source: fromArray(posts(2)), renderRow: (post) => post.title });
      Object.assign(second, { items: posts(1, "Note"), renderRow: (post) => post.title });
    },
    finish: (document) =>
      (document.querySelector("h1").textContent = document.querySelector("unspool-list").pager.state.total),
  });
  expect([...document.querySelectorAll("h1,[data-key]")].map((row) => row.textContent)).toEqual([
    "2",
    "Post 1",
    "Post 2",
    "Note 1",
  ]);
});

test("a list that gets its rows in the browser is left as it was", async () => {
  const body =
    "<unspool-list><p>One</p></unspool-list><unspool-list><template>{id}</template></unspool-list>";
  expect((await render("/", { body })).document.body.innerHTML).toBe(body);
});

test("a list inside a row loads nothing on the server", async () => {
  const fetch = vi.fn(api(fromArray(posts(3))));
  const body =
    '<unspool-list src="/api"><template><unspool-list src="/api/{id}"></unspool-list></template></unspool-list>';
  const { document } = await render("/", { body, fetch });
  expect(document.querySelector("[data-key] unspool-list").outerHTML).toBe(
    '<unspool-list src="/api/1"></unspool-list>',
  );
  expect(fetch).toHaveBeenCalledTimes(1);
});

test("text that looks like markup stays data", async () => {
  const titles = [
    "</script><script>alert(1)</script>",
    "<!--<script>",
    "</iframe></noscript></style><img>",
    '"><img>',
    "\u2028&amp;",
  ];
  const row =
    '<b title="{title}" style="color:{title}">{title}</b><iframe>{title}</iframe><noscript>{title}</noscript>';
  const { html } = await render("/", {
    body: `<unspool-list src="/api"><template>${row}</template></unspool-list><p>After</p>`,
    source: fromArray(titles.map((title, id) => ({ id, title }))),
    nonce: "n",
  });
  const document = parseHTML(html, { scripting: true });
  expect([...document.querySelectorAll("b")].map((b) => [b.title, b.textContent])).toEqual(
    titles.map((title) => [title, title]),
  );
  expect(document.querySelectorAll("script,img")).toHaveLength(1);
  for (const title of titles)
    expect(JSON.stringify(JSON.parse(document.querySelector("script").textContent))).toContain(
      JSON.stringify(title),
    );
  expect(document.body.lastChild.outerHTML).toBe("<p>After</p>");
});

test("concurrent requests share nothing", async () => {
  const users = range(1, 20);
  const waiting = [];
  const pages = await Promise.all(
    users.map((user) => {
      const handle = api(fromArray(posts(3, `User ${user}:`)));
      // No reply comes until all have asked, and then they come in reverse.
      const fetch = (request) =>
        new Promise((resolve) => {
          if (waiting.unshift(() => resolve(handle(request))) === users.length)
            waiting.forEach((reply) => reply());
        });
      return render("/", { fetch });
    }),
  );
  expect(pages.map(({ html }) => [...new Set(html.match(/User \d+/g))])).toEqual(
    users.map((user) => [`User ${user}`]),
  );
  expect([globalThis.window, globalThis.document, globalThis.customElements]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

describe("failure", () => {
  test("a failing list gives a 503 and its cause to the server, and spares the others", async () => {
    const error = new Error("password refused");
    const setup = (document) =>
      (document.querySelector("unspool-list").source = byCursor(() => Promise.reject(error)));
    const page = await render("/", { body: list() + list(), setup });
    expect(page).toMatchObject({ status: 503, keys: range(1, 35), errors: [{ cause: error }] });
    expect(page.html).toContain("Could not load the list.");
    expect(page.html).not.toContain("password");
  });

  test("a query that the API refuses is a 400", async () => {
    const fetch = () => Response.json({ detail: "No such field." }, { status: 400 });
    expect((await render("/?sort=nothing", { body: list("sync-url"), fetch })).status).toBe(400);
  });

  test("a slow source is aborted at the timeout", async () => {
    vi.useFakeTimers();
    const fetch = vi.fn(() => new Promise(() => {}));
    const rendering = render("/", { fetch, timeout: 200 });
    await vi.advanceTimersByTimeAsync(200);
    expect(await rendering).toMatchObject({
      status: 503,
      errors: [{ message: expect.stringContaining("200 ms") }],
    });
    expect(fetch.mock.calls[0][0].signal.aborted).toBe(true);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("a signal rejects with its reason", async () => {
    const controller = new AbortController();
    const fetch = () => new Promise(() => controller.abort(new Error("The reader left.")));
    await expect(render("/", { fetch, signal: controller.signal })).rejects.toThrow("The reader left.");
  });

  test.each([
    [{ url: "/posts" }, /absolute address/],
    [{ fetch: undefined }, /src="\/api"> needs \{ fetch \}/],
    [{ timeout: -1 }, /timeout/],
  ])("%o is refused", (options, message) => expect(render("/", options)).rejects.toThrow(message));
});

describe("adoption", () => {
  /** Runs the elements over a page, as a browser would, and says what they show and ask for. */
  async function adopt(json) {
    const window = createWindow(
      list("", `<div data-unspool-server><script type="application/json">${json}</script></div>`),
    );
    const element = window.document.querySelector("unspool-list");
    const source = fromArray([{ id: 1, title: "Loaded" }]);
    element.source = { ...source, id: "/api" };
    defineElements(window);
    await vi.waitFor(() => expect(element.querySelector("b")).not.toBeNull());
    return element.querySelector("b").textContent;
  }
  const sample = `{"unspool":1,"snapshot":{"unspool":1,"source":"/api","query":{"search":"","filters":[],"sort":[]},"can":{},"total":1,"index":0,
    "segments":[{"count":1,"position":{"kind":"start"},"first":"1","last":"1","next":null,"previous":null,"items":[{"id":1,"title":"Embedded"}]}]}}`;

  test("version 1 is read", async () => expect(await adopt(sample)).toBe("Embedded"));

  test.each([
    ["another version", sample.replace('"unspool":1', '"unspool":2')],
    ["another source", sample.replace("/api", "/other")],
    ["another query", sample.replace('"search":""', '"search":"x"')],
    ["cut-off text", sample.slice(0, 100)],
  ])("with %s, the list loads for itself", async (_, json) => expect(await adopt(json)).toBe("Loaded"));
});
