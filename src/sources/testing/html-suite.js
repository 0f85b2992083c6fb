import { fromHtml } from "unspool";
import { expect, test } from "vitest";
import { after, before, collect, fakeFetch, ids, load } from "./requests.js";

/** What `fromHtml` does with any parser. */
export function htmlSuite(parser) {
  /** A site of these pages, by path and query. */
  function open(pages, options) {
    const fetch = fakeFetch(({ pathname, search }) => {
      const [body, headers] = [pages[pathname + search]].flat();
      return new Response(body, { status: body === undefined ? 404 : 200, headers });
    });
    return fromHtml("https://site.test/blog/", { items: "li", parser, fetch, ...options });
  }
  const withSecond = (first) => ({
    "/blog/": first,
    "/blog/2?a=1&b=2": '<li id="b">B</li><a rel="prev" href="./">Back</a>',
  });

  test.each([
    ["an anchor", '<li id="a">A</li><a REL="nofollow Next" href=" 2?a=1&amp;b=2#top ">Go</a>'],
    ["a link element", '<link rel=next href="/blog/2?a=1&b=2"><li id=a>A'],
    ["a Link header", ['<li id="a">A</li>', { link: "<2?a=1&b=2>; rel=next" }]],
    ["a base element", '<base href="/"><li id="a">A</li><a rel="next" href="blog/2?a=1&b=2">Go</a>'],
    ["a selector", '<li id="a">A</li><p class="on"><a href="2?a=1&b=2">Go</a>', { next: ".on" }],
  ])("follows %s to the next page, and back", async (_, first, options) => {
    const source = open(withSecond(first), options);
    expect(ids(await collect(source))).toEqual(["a", "b"]);
    expect(ids(await load(source, before(await load(source, after(await load(source))))))).toEqual(["a"]);
  });

  test("a row gives its key, text, link and markup, and the page its total", async () => {
    const html = '<li data-id="7"> <a href="../x">A &lt;b&gt;</a>\n c</li>';
    const page = await load(open({ "/blog/": `${html}<p>1–20 of 1,234 posts` }, { total: "p" }));
    expect(page).toMatchObject({
      items: [{ id: "7", text: "A <b> c", href: "https://site.test/x", html }],
      total: 1234,
    });
  });

  test("a row's href is never a script", async () => {
    const page = await load(open({ "/blog/": '<li><a href=" JavaScript:void(0)">A</a>' }));
    expect(page.items).toMatchObject([{ text: "A", href: undefined }]);
  });

  test("decode reads a row, and one that it cannot read fails alone", async () => {
    const decode = (row) => ({ id: row.querySelector("b").textContent });
    const page = await load(open({ "/blog/": "<tr><td><b>1</b><tr><td>2" }, { items: "tr", decode }));
    expect(page).toMatchObject({ items: [{ id: "1" }], invalid: [{ offset: 1 }] });
  });

  test("reads the encoding that a page declares", async () => {
    const bytes = Uint8Array.from('<meta charset="iso-8859-1"><li>Blåbær', (letter) => letter.charCodeAt(0));
    const page = await load(open({ "/blog/": [bytes, { "content-type": "text/html" }] }));
    expect(page.items[0].text).toBe("Blåbær");
  });

  test("fetched scripts never run", async () => {
    const run = "globalThis.fetchedScriptRan = true";
    const html = `<li><script>${run}</script><img src="data:," onerror="${run}"><svg onload="${run}"></svg></li>`;
    expect((await load(open({ "/blog/": html }))).items).toHaveLength(1);
    // A broken image that is really loaded fails after any that the page above could have started.
    if (globalThis.Image)
      await new Promise((onerror) => Object.assign(new Image(), { onerror, src: "data:," }));
    expect(globalThis.fetchedScriptRan).toBeUndefined();
  });

  test.each([
    ["a login page", '<input type="password">', {}, "login page"],
    ["a selector that matches nothing", "<p>A", {}, 'matches "li"'],
    ["an invalid selector", "<li>A", { items: "li[" }, "not a valid selector"],
    ["a next link that is not marked", '<li>A</li><a href="2">Older posts »</a>', {}, "Pass { next }"],
    ["a link to another origin", '<li>A</li><a rel="next" href="//other.test/">Go</a>', {}, "cross-origin"],
    ["a missing page", undefined, {}, "404"],
  ])("%s is an error that says so", async (_, html, options, message) => {
    await expect(collect(open({ "/blog/": html }, options))).rejects.toThrow(message);
  });

  test("a list may be empty if it says so, or is searched", async () => {
    expect(await collect(open({ "/blog/": '<p class="none">' }, { empty: ".none" }))).toEqual([]);
    expect(
      await collect(open({ "/blog/?s=a%20b": "<p>" }, { query: { search: "s" } }), { search: "a b" }),
    ).toEqual([]);
  });

  test("follows a stored cursor of version 1", async () => {
    const cursor = JSON.parse('{"v":1,"url":"/blog/2?a=1&b=2"}');
    expect(ids(await collect(open(withSecond()), { cursor }))).toEqual(["b"]);
  });
}
