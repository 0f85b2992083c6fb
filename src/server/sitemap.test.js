import { JSDOM } from "jsdom";
import { byCursor, fromArray } from "unspool";
import { sitemap } from "unspool/server";
import { expect, test, vi } from "vitest";

const ROOT = "https://app.test/sitemap.xml";
const numbered = (length) => Array.from({ length }, (_, id) => ({ id }));
const read = async (handle, url = ROOT) => (await handle(new Request(url))).text();
const locations = (xml) =>
  Array.from(xml.matchAll(/<loc>(.*?)<\/loc>/g), ([, url]) => url.replaceAll("&amp;", "&"));

function forwardOnly(items, onLoad) {
  return byCursor(({ cursor = 0, size }) => {
    onLoad?.(cursor);
    return {
      items: items.slice(cursor, cursor + size),
      next: cursor + size < items.length ? cursor + size : null,
    };
  });
}

test("a small list is one well-formed file of absolute, escaped addresses", async () => {
  const entries = [
    "/a?x=1&y='<ø>'",
    null,
    { url: "b", lastModified: "2024-05-06 07:08:09" },
    new URL("https://app.test/c"),
  ];
  const response = await sitemap(fromArray(numbered(4)), ({ id }) => entries[id])(new Request(ROOT));
  const { document } = new JSDOM(await response.text(), { contentType: response.headers.get("content-type") })
    .window;
  expect(document.documentElement.namespaceURI).toBe("http://www.sitemaps.org/schemas/sitemap/0.9");
  expect(Array.from(document.querySelectorAll("urlset > url > *"), (element) => element.textContent)).toEqual(
    [
      "https://app.test/a?x=1&y=%27%3C%C3%B8%3E%27",
      "https://app.test/b",
      "2024-05-06T07:08:09.000Z",
      "https://app.test/c",
    ],
  );
});

test.each([0, 50_000])("%i addresses are one file", async (count) => {
  const xml = await read(sitemap(fromArray(numbered(count)), ({ id }) => `/${id}`));
  expect([xml.endsWith("</urlset>\n"), locations(xml).length]).toEqual([true, count]);
});

test.each([
  ["can seek", fromArray],
  ["only goes forwards", forwardOnly],
])(
  "past 50,000 addresses, the parts of an index hold each once, from a source that %s",
  async (_, create) => {
    const handle = sitemap(create(numbered(50_011)), ({ id }) => (id < 10 ? null : `/${id}`));
    const index = await read(handle, `${ROOT}?site=a`);
    expect(index).toMatch(/<sitemapindex.*site=a&amp;items=.*<\/sitemapindex>/s);
    const parts = await Promise.all(locations(index).map(async (url) => locations(await read(handle, url))));
    expect(parts.map(({ length }) => length)).toEqual([50_000, 1]);
    expect([parts[0][0], parts[0].at(-1), parts[1][0]]).toEqual(
      [10, 50_009, 50_010].map((id) => `https://app.test/${id}`),
    );
  },
);

test("long addresses are split at 50 MB", async () => {
  const handle = sitemap(fromArray(numbered(6000)), ({ id }) => `/${id}?${"&".repeat(2000)}`);
  const parts = await Promise.all(locations(await read(handle)).map((url) => read(handle, url)));
  expect(parts.map(({ length }) => length <= 50 * 2 ** 20)).toEqual([true, true]);
  expect(parts.join().split("<url>").length - 1).toBe(6000);
});

test("a part is read only as fast as the client takes it", async () => {
  const onLoad = vi.fn();
  const handle = sitemap(forwardOnly(numbered(50_000), onLoad), ({ id }) => `/${id}`);
  const reader = (await handle(new Request(`${ROOT}?items=0-49999`))).body.getReader();
  await reader.read();
  await reader.cancel();
  expect(onLoad.mock.calls.length).toBeLessThanOrEqual(3);
});

test("cursors that come round again end the list, and endless empty pages are a 500", async () => {
  const circle = {
    load: async ({ position: { cursor = 0 } }) => ({ items: [cursor], next: 1 + (cursor % 2) }),
  };
  expect(locations(await read(sitemap(circle, (id) => `/${id}`)))).toHaveLength(3);
  const endless = { load: async ({ position: { cursor = 0 } }) => ({ items: [], next: cursor + 1 }) };
  expect((await sitemap(endless, String, { onError() {} })(new Request(ROOT))).status).toBe(500);
});

test("a failure is a 500, or a broken stream once it has begun, and never a short file", async () => {
  const onError = vi.fn();
  const source = forwardOnly(numbered(3000), (cursor) => {
    if (cursor) throw new Error("gone");
  });
  const handle = sitemap(source, ({ id }) => `/${id}`, { onError });
  expect((await handle(new Request(ROOT))).status).toBe(500);
  await expect(read(handle, `${ROOT}?items=0-2999`)).rejects.toThrow("source failed");
  expect(onError).toHaveBeenCalledTimes(2);
  expect((await handle(new Request(`${ROOT}?items=9-1`))).status).toBe(400);
});
