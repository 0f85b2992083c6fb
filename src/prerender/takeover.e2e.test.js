import { readFileSync } from "node:fs";
import { fromArray } from "unspool";
import { prerender } from "unspool/prerender";
import { pageHandler } from "unspool/server";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { launchBrowser, servePage } from "../../test/support/pages.js";
import { setup } from "./testing/setup.js";

const items = Array.from({ length: 1000 }, (_, id) => ({
  id,
  text: `Row ${id} ${"word ".repeat((id * 7) % 60)}`,
}));
const api = pageHandler(fromArray(items), { secret: "a secret that is long enough to sign with" });
const styles = ["base", "list", "table", "table_controls"]
  .map((name) => readFileSync(new URL(`../styles/${name}.css`, import.meta.url)))
  .join("");

const list = (attributes, inside = "") =>
  `<unspool-list src="/api" ${attributes}><template><p><a href="#{id}">{text}</a></p></template>${inside}</unspool-list>`;
const table = (attributes) =>
  `<unspool-table src="/api" columns="id,text" selectable searchable ${attributes}></unspool-table>`;
const PAGES = {
  "/table": table('class="box"'),
  "/table/filtered": table('class="box" id="filtered"'),
  "/table/paged": table('class="box" paged'),
  "/table/synced": table('paged sync-url page-size="10"'),
  "/box": list('class="box" restore="rows" sync-url', '<p slot="no-match">Nothing like that</p>'),
  "/header": list('class="box" padding="20"', '<h2 slot="header">Header</h2>'),
  "/grid": list('class="box" min-column-width="400" gap="10"'),
  "/flow": list(""),
  "/window": list('scroller="window"'),
  "/sideways": list('class="box" horizontal'),
  "/paged":
    list('class="box" paged sync-url id="rows"') + '<unspool-pagination for="rows"></unspool-pagination>',
  "/chat": list('class="box" chat'),
};

let server;
let browser;
let page;
let requests;

async function handle(request, response, { href, pathname }) {
  if (pathname === "/api") {
    requests++;
    return response
      .writeHead(200, { "content-type": "application/json" })
      .end(await (await api(new Request(href))).text());
  }
  if (!PAGES[pathname]) return false;
  const { html, status } = await prerender(
    `<!doctype html><link rel="icon" href="data:,"><style nonce="n">${styles} .box { height: 400px } p { margin: 0; padding: 8px }</style>
     <script type="module" src="/__fixture.js"></script><h1>Rows</h1>${PAGES[pathname]}`,
    { url: href, fetch: api, setup, nonce: "n", preventFlash: true },
  );
  const policy = "default-src 'self' 'nonce-n'; img-src data:";
  return response
    .writeHead(status, { "content-type": "text/html; charset=utf-8", "content-security-policy": policy })
    .end(html);
}

beforeAll(async () => {
  [server, browser] = await Promise.all([
    servePage(new URL("testing/page.js", import.meta.url), { handle }),
    launchBrowser(),
  ]);
});
afterEach(async () => {
  const refused = await page.evaluate(() => window.refused);
  await page.close();
  expect([...page.errors, ...refused]).toEqual([]);
});
afterAll(() => Promise.all([server.close(), browser.close()]));

function init() {
  window.refused = [];
  addEventListener("securitypolicyviolation", (event) => window.refused.push(event.violatedDirective));
  /** Where each row that can be seen is. */
  window.seen = () => {
    const list = document.querySelector("unspool-list,unspool-table");
    const box = list.getBoundingClientRect();
    const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)];
    const rows = [...list.querySelectorAll("[data-key]")].map((row) => [
      row.dataset.key,
      row.getBoundingClientRect(),
    ]);
    return Object.fromEntries(
      rows
        .filter(
          ([, at]) =>
            at.bottom > top + 1 && at.top < bottom - 20 && at.right > box.left + 1 && at.left < box.right,
        )
        .map(([key, at]) => [key, [Math.round(at.left), Math.round(at.top)]]),
    );
  };
}

async function open(path) {
  requests = 0;
  page = await browser.open(server.origin + path, { init });
}
const seen = () => page.evaluate(() => window.seen());

/** Starts the scripts, and says what each of the next frames shows. */
const takeOver = () =>
  page.evaluate(async () => {
    window.takeOver();
    const frames = [];
    while (frames.length < 15) frames.push(await new Promise(requestAnimationFrame).then(window.seen));
    return frames;
  });

async function expectStill() {
  const before = await seen();
  expect(Object.keys(before).length).toBeGreaterThan(0);
  for (const frame of await takeOver()) expect(frame).toMatchObject(before);
  expect(await page.locator("[data-unspool-server]").count()).toBe(0);
}

test.each([
  ...Object.keys(PAGES),
  ...["/box", "/header", "/flow", "/window", "/grid", "/paged"].map((path) => `${path}?page=7`),
  ...["/table", "/table/filtered", "/table/paged", "/table/synced"].map((path) => `${path}?page=7`),
  "/box?q=word&sort=-id&page=2",
])("%s is taken over with no request and no row moved", async (path) => {
  await open(path);
  await expectStill();
  expect(requests).toBe(0);
});

test.each(["/box", "/header?page=3", "/flow", "/window?page=3"])(
  "a reader who scrolled %s before the scripts came stays there",
  async (path) => {
    await open(path);
    const top = await seen();
    await page.evaluate(() => (document.querySelector(".box") ?? window).scrollBy(0, 777));
    expect(await seen()).not.toMatchObject(top);
    await expectStill();
  },
);

test("a reader who scrolled a table before the scripts came stays there", async () => {
  await open("/table?page=3");
  await page.locator('[data-key="130"]').scrollIntoViewIfNeeded();
  await expectStill();
});

test("the focus stays on its link", async () => {
  await open("/box");
  await page.focus('[data-key="3"] a');
  await takeOver();
  expect(await page.evaluate(() => document.activeElement.hash)).toBe("#3");
});

test("the list scrolls on from a later page in both directions", async () => {
  await open("/box?page=7");
  await takeOver();
  for (const index of [360, 240]) {
    await page.evaluate((index) => document.querySelector("unspool-list").scrollToIndex(index), index);
    await expect.poll(seen).toHaveProperty(`${index}`);
  }
});

test("a new search drops the page from the address, and a slot that the server did not show works", async () => {
  await open("/box?page=7");
  await takeOver();
  await page.evaluate(() => document.querySelector("unspool-list").pager.setQuery({ search: "zzz" }));
  await page.getByText("Nothing like that").waitFor();
  expect(new URL(page.url()).search).toBe("?q=zzz");
});

test("the server's rows are hidden only while another place is about to be restored", async () => {
  const isVisible = () => page.evaluate(() => window.firstSeen);
  await open("/box");
  await page.addInitScript(() =>
    addEventListener("DOMContentLoaded", () => {
      window.firstSeen = document.querySelector("[data-key]").checkVisibility({ visibilityProperty: true });
    }),
  );
  // The hiding ends by itself after a while, which a busy machine must not reach.
  await page.addInitScript(() => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      animate.apply(this, args).pause();
    };
  });
  await takeOver();
  await page.reload();
  expect(await isVisible()).toBe(true);

  await takeOver();
  await page.evaluate(() => document.querySelector("unspool-list").scrollToIndex(500));
  await expect.poll(seen).toHaveProperty("505");
  const place = await seen();
  await page.reload();
  expect(await isVisible()).toBe(false);
  for (const frame of await takeOver()) expect(frame).toEqual(place);
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
});
