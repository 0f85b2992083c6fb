// What only a real page shows: cookies, redirects that the browser hides, and its storage quota.
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { launchBrowser, servePage } from "../../test/support/pages.js";

const fixture = new URL("testing/page.js", import.meta.url);
let browser, home, api, other, page;
let received;

/** Any origin may read every reply, so nothing but Unspool stands between a secret and `other`. */
function handle({ method, headers }, response, url) {
  if (!url.pathname.startsWith("/api/")) return false;
  response.setHeader("access-control-allow-origin", headers.origin ?? "*");
  response.setHeader("access-control-allow-headers", "x-api-key, authorization");
  response.setHeader("access-control-allow-credentials", "true");
  if (method === "OPTIONS") return response.end();
  if (url.origin === other.origin) received.push(JSON.stringify(headers));
  const to = url.searchParams.get("to");
  if (url.pathname === "/api/redirect") return response.writeHead(302, { location: to }).end();
  return response.end(
    JSON.stringify({ items: [{ key: headers["x-api-key"], cookie: headers.cookie }], next: to }),
  );
}

beforeAll(async () => {
  const servers = [1, 2, 3].map(() => servePage(fixture, { handle }));
  [browser, home, api, other] = await Promise.all([launchBrowser(), ...servers]);
  page = await browser.open(home.origin);
  // Cookies ignore ports, so the browser would send this one to all three servers.
  await page.evaluate(() => (document.cookie = "session=hush"));
});
beforeEach(() => void (received = []));
afterAll(() => Promise.all([browser, home, api, other].map((opened) => opened?.close())));

const headers = { "x-api-key": "hush" };
const walk = (url, options) =>
  page.evaluate(
    ([url, options]) => collect(fromUrl(url, options)).catch(({ message }) => message),
    [url, options],
  );

test("a redirect within the page's origin is followed with headers and cookies", async () => {
  expect(await walk("/api/redirect?to=/api/rows", { headers })).toEqual([
    { key: "hush", cookie: "session=hush" },
  ]);
});

test.each([
  ["the page's origin", () => home, { headers }],
  ["the page's origin", () => home, { credentials: "include" }],
  ["an API's origin", () => api, { headers }],
  ["an API's origin", () => api, { credentials: "include" }],
])("a redirect away from %s is refused (%#)", async (_, from, options) => {
  expect(await walk(`${from().origin}/api/redirect?to=${other.origin}/api/rows`, options)).toMatch(
    /redirects/,
  );
  expect(received).toEqual([]);
});

test("a redirect that the browser may follow carries no Authorization", async () => {
  await walk(`${api.origin}/api/redirect?to=${other.origin}/api/rows`, {
    headers: { authorization: "hush" },
  });
  expect(received.join()).not.toContain("hush");
});

test("a link to an allowed origin gets no header and no cookie", async () => {
  const options = { headers, credentials: "include", origins: [other.origin] };
  const items = await walk(`/api/rows?to=${other.origin}/api/rows`, options);
  expect(items).toEqual([{ key: "hush", cookie: "session=hush" }, {}]);
});

test("a cached list works when the storage quota is spent", async () => {
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", { origin: home.origin, quotaSize: 50_000 });
  const result = await page.evaluate(async () => {
    const item = { id: 1, text: Array.from({ length: 20_000 }, () => crypto.randomUUID()).join() };
    const store = indexedDbStore();
    const source = withCache(
      byOffset(() => ({ items: [item], total: 1 })),
      { name: "posts", store },
    );
    const lengths = [(await collect(source)).length, (await collect(source)).length];
    return [lengths, await store.set("key", item).catch(({ name }) => name)];
  });
  expect([result, page.errors]).toEqual([[[1, 1], "QuotaExceededError"], []]);
});
