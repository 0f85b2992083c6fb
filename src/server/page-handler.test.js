import { getRequestListener } from "@hono/node-server";
import { build } from "esbuild";
import express from "express";
import { Hono } from "hono";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { byCursor, fromArray, fromUrl, unspool } from "unspool";
import { pageHandler } from "unspool/server";
import { describe, expect, onTestFinished, test, vi } from "vitest";

const items = Array.from({ length: 120 }, (_, id) => ({ id, name: `Item ${id}`, even: id % 2 === 0 }));
const secret = "secret";
const list = pageHandler(fromArray(items), { secret });
const ask = (handle, url, init) => handle(new Request(new URL(url, "https://app.test/items"), init));
const get = async (...args) => (await ask(...args)).json();
const ids = (page) => page.items.map(({ id }) => id);

/** A source whose every page leads on with `next`, and that records its requests. */
function recording(next, page) {
  const requests = [];
  return { requests, load: async (request) => (requests.push(request), { items: [], next, ...page }) };
}

describe("replies", () => {
  test("a page has 50 items, absolute links that keep the application's parameters, and a Link header", async () => {
    const first = await get(list, "?team=a+b&from=2024&sort=id");
    expect(first).toEqual({
      unspool: 1,
      items: items.slice(0, 50),
      next: expect.stringMatching(/^https:\/\/app\.test\/items\?team=a\+b&from=2024&sort=id&after=[\w.-]+$/),
      previous: null,
      total: 120,
      index: 0,
      can: ["end", "before", "index", "around"],
    });
    const response = await ask(list, first.next);
    const second = await response.json();
    expect(response.headers.get("link")).toBe(
      `<${second.next}>; rel="next", <${second.previous}>; rel="prev"`,
    );
    expect((await get(list, second.previous)).items).toEqual(first.items);
  });

  test.each([
    ["?from=end&limit=2", [118, 119]],
    ["?index=7&limit=2", [7, 8]],
    ["?around=7&limit=3", [6, 7, 8]],
    ["?LIMIT=+2&Sort=-id&after=&q=item+1&filter[even]=true", [118, 116]],
  ])("%s gives its page", async (url, expected) => {
    expect(ids(await get(list, url))).toEqual(expected);
  });

  test("`removed` and a request to skip caches reach the source", async () => {
    const source = recording(5);
    const handle = pageHandler(source, { secret });
    await ask(handle, `${(await get(handle, "")).next}&removed=2`, {
      headers: { "cache-control": "no-cache" },
    });
    expect(source.requests[0].fresh).toBe(false);
    expect(source.requests[1]).toMatchObject({
      fresh: true,
      position: { kind: "after", cursor: 5, removed: 2 },
    });
  });

  test("big integers are numbers where that is exact, and text beyond", async () => {
    const handle = pageHandler(fromArray([{ id: 1n }, { id: 2n ** 53n + 1n }]), { secret });
    expect(ids(await get(handle, ""))).toEqual([1, "9007199254740993"]);
  });

  test("links use the public origin, HEAD has no body, and other methods are refused", async () => {
    const handle = pageHandler(fromArray(items), { secret, origin: "https://example.test" });
    const head = await ask(handle, "http://localhost:3000//items", { method: "HEAD" });
    expect([head.body, head.headers.get("link")]).toEqual([
      null,
      expect.stringContaining("<https://example.test//items?"),
    ]);
    expect((await ask(handle, "", { method: "POST" })).status).toBe(405);
  });

  test("the function that picks a source may answer for itself", async () => {
    const handle = pageHandler(async () => new Response("Sign in", { status: 401 }), { secret });
    expect((await ask(handle, "")).status).toBe(401);
  });

  const listen = (app) => createServer(app).listen(0, "127.0.0.1");
  const listener = getRequestListener(list, { overrideGlobalObjects: false });
  test.each([
    [
      "Hono",
      () => {
        const api = new Hono().get("/items", (context) => list(context.req.raw));
        return listen(
          getRequestListener(new Hono().route("/api", api).fetch, { overrideGlobalObjects: false }),
        );
      },
    ],
    [
      "Express",
      () => {
        const api = express.Router().get("/items", (request, response) => {
          request.url = request.originalUrl;
          void listener(request, response);
        });
        return listen(express().use(express.json()).use("/api", api));
      },
    ],
  ])("under a router of %s, fromUrl reads every item and a bad request is a 400", async (_, start) => {
    const server = start();
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}/api/items`;
    const seen = [];
    const filters = [{ field: "even", op: "eq", value: true }];
    for await (const item of unspool(fromUrl(url), { pageSize: 25, filters })) seen.push(item);
    expect(seen).toEqual(items.filter(({ even }) => even));
    const { next } = await (await fetch(`${url}?limit=1`)).json();
    expect((await (await fetch(next)).json()).items).toEqual([items[1]]);
    expect((await fetch(`${url}?limit=none`)).status).toBe(400);
  });

  test("it runs where there are only web standards, as on an edge runtime", async () => {
    const entryPoints = [join(import.meta.dirname, "index.ts")];
    const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: "server" });
    const web = { AbortController, Headers, Response, TextDecoder, TextEncoder, URL, URLSearchParams };
    const edge = runInNewContext(`${outputFiles[0].text}; server`, {
      ...web,
      atob,
      btoa,
      clearTimeout,
      crypto,
    });
    const source = recording(5);
    const handle = edge.pageHandler(source, { secret });
    await ask(handle, (await get(handle, "")).next);
    expect(source.requests[1].position.cursor).toBe(5);
  });
});

describe("cursors", () => {
  test.each(
    [
      0,
      "",
      false,
      "ünï 😀",
      2n ** 70n,
      { at: new Date(5), more: [undefined, NaN, ["date", 1]], bytes: Uint8Array.of(1, 255) },
      new Map([[1, new Set(["a"])]]),
    ].map((cursor) => [cursor]),
  )("the cursor %o comes back as it was", async (cursor) => {
    const source = recording(cursor);
    const handle = pageHandler(source, { secret });
    await ask(handle, (await get(handle, "")).next);
    expect(source.requests[1].position.cursor).toEqual(cursor);
  });

  test("a cursor of version 1 can be read", async () => {
    const source = recording(null);
    await ask(
      pageHandler(source, { secret }),
      "?sort=-name&after=1.WyJvYmplY3QiLFtbImlkIixbImJpZ2ludCIsIjciXV1dXQ.A2sCGarhBeb5qtDsh5F9fQ",
    );
    expect(source.requests[0].position.cursor).toEqual({ id: 7n });
  });

  test("Q5: a change to any one character is refused", async () => {
    const token = new URL((await get(list, "")).next).searchParams.get("after");
    for (let at = 0; at < token.length; at++) {
      const altered = token.slice(0, at) + (token[at] === "2" ? "3" : "2") + token.slice(at + 1);
      expect(await get(list, `?after=${altered}`)).toMatchObject({
        status: 400,
        kind: "cursor",
        parameter: "after",
      });
    }
    expect(await get(list, `?before=${token}`)).toMatchObject({ kind: "cursor", parameter: "before" });
    expect((await get(list, `?after=${token}&q=item`)).detail).toMatch(/another sort, search or filter/);
  });

  test("a cursor outlives a change of limit, of the filters' order, and of secret while the old one is listed", async () => {
    const { next } = await get(list, "?filter[even]=true&filter[id][gt]=3&limit=1");
    const url = `?limit=2&filter[id][gt]=3&filter[even][eq]=true&after=${new URL(next).searchParams.get("after")}`;
    const rotated = await get(pageHandler(fromArray(items), { secret: ["new", secret] }), url);
    expect(ids(rotated)).toEqual([6, 8]);
    const retired = pageHandler(fromArray(items), { secret: "new" });
    expect([(await ask(retired, url)).status, (await ask(retired, rotated.next)).status]).toEqual([400, 200]);
  });
});

describe("failures", () => {
  test.each([
    ["limit", "?limit=1001"],
    ["limit", "?limit=0"],
    ["limit", "?limit=1.5"],
    ["limit", "?limit=1&limit=2"],
    ["index", "?index=-1"],
    ["from", "?index=1&from=end"],
    ["sort", "?sort=height"],
    ["sort", `?sort=${"id,".repeat(9)}`],
    ["q", `?q=${"a".repeat(1001)}`],
    ["filter", `?${"filter[id][gt]=1&".repeat(21)}`],
    ["filter[id][near]", "?filter[id][near]=1"],
    ["filter[id][gt]", "?filter[id][gt]=many"],
    ["filter[id][in]", `?filter[id][in]=${"1,".repeat(1001)}`],
    ["filter[id][in]", `?filter[id][in][json]=${"[".repeat(9000)}${"]".repeat(9000)}`],
    ["after", `?after=${"a".repeat(70_000)}`],
  ])("a bad %s is a 400 that names it (case %#)", async (parameter, url) => {
    const response = await ask(list, url);
    expect([response.status, response.headers.get("content-type")]).toEqual([
      400,
      "application/problem+json",
    ]);
    expect(await response.json()).toMatchObject({ parameter, kind: "config", detail: expect.any(String) });
  });

  test("a position that the source cannot reach is a 400", async () => {
    const handle = pageHandler(
      byCursor(() => ({ items, next: null })),
      { secret },
    );
    expect(await get(handle, "?index=5")).toMatchObject({ status: 400, parameter: "index" });
  });

  test("any other failure is a 500 that says nothing of it, and reaches onError", async () => {
    const error = new Error("password rejected");
    const onError = vi.fn();
    const response = await ask(pageHandler({ load: () => Promise.reject(error) }, { secret, onError }), "");
    expect([response.status, await response.text()]).toEqual([500, expect.not.stringContaining("password")]);
    expect(onError).toHaveBeenCalledExactlyOnceWith(error, expect.any(Request));
  });

  test("a missing secret is named at once", () => {
    for (const options of [undefined, {}, { secret: "" }, { secret: [] }]) {
      expect(() => pageHandler(fromArray(items), options)).toThrow("{ secret }");
    }
  });
});
