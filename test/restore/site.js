// Serves a fixture with its API, and drives it in whichever engine the run uses.
import { setTimeout as delay } from "node:timers/promises";
import { fromArray } from "unspool";
import { pageHandler } from "unspool/server";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { launchEngine } from "../support/engines.js";
import { servePage } from "../support/pages.js";

let browser;
beforeAll(async () => void (browser = await launchEngine()));
afterAll(() => browser.close());

async function serve(fixture, variant) {
  const rows = Array.from({ length: 3000 }, (_, id) => ({
    id,
    name: `Row ${id}`,
    height: 40 + ((id * 7919) % 81),
  }));
  const site = { rows, requests: [] };
  /** `/api/walk` has cursors and no total. `/api/seek` is the library's own handler. */
  async function answer(url) {
    if (url.pathname === "/api/seek")
      return (
        await pageHandler(fromArray(rows, { search: ["name"] }), { secret: "s".repeat(32) })(new Request(url))
      ).text();
    const from = rows.findIndex(({ id }) => `${id}` === url.searchParams.get("after")) + 1;
    const items = rows.slice(from, from + 20);
    return JSON.stringify({ items, next: `/api/walk?after=${items.at(-1).id}` });
  }
  const server = await servePage(new URL(fixture, import.meta.url), {
    head: `<meta name="variant" content='${JSON.stringify(variant)}'>`,
    async handle(_request, response, url) {
      if (!url.pathname.startsWith("/api/")) return false;
      site.requests.push(url.search);
      return response.writeHead(200, { "content-type": "application/json" }).end(await answer(url));
    },
  });
  return Object.assign(site, server);
}

export async function visit(fixture, { path = "/", ...variant } = {}) {
  const site = await serve(fixture, { api: "/api/seek?limit=20", ...variant });
  const tab = await browser.newTab();
  onTestFinished(async () => {
    const errors = await tab.evaluate(() => page.errors);
    await tab.close();
    await site.close();
    expect(errors).toEqual([]);
  });
  await tab.goto(site.origin + path);

  /** Between two documents a question fails, or in WebKit is never answered. Either way it is asked again. */
  const ask = (check, args) =>
    Promise.race([tab.evaluate(check, ...args).catch(() => false), delay(2000, false)]);
  const waitFor = (check, ...args) =>
    vi
      .waitUntil(() => ask(check, args), { timeout: 30_000, interval: 30 })
      .catch(async () => {
        const now = await tab.evaluate(() =>
          JSON.stringify([location.href, scrollY, page.place(), page.seen]),
        );
        throw new Error(`Never true: ${check}. The page is at ${now}.`);
      });

  /** Runs `leave` in the page, and resolves to each place that is painted until the list has settled. */
  async function arrive(leave, isReload) {
    site.requests.length = 0;
    const born = await tab.evaluate(() => ((page.seen.length = 0), page.born));
    await tab.evaluate(`() => void setTimeout(${leave})`);
    await waitFor((old) => page.born !== old && page.place()?.id >= 0, isReload ? born : 0);
    return tab.evaluate(() => page.frames(15).then(() => page.seen));
  }

  return Object.assign(tab, {
    site,
    waitFor,
    arrive,
    scrollToRow: (id) => tab.evaluate((to) => page.scrollToRow(to), id),
    async leave(how = () => page.openRow()) {
      await tab.evaluate(`() => void setTimeout(() => ((page.seen.length = 0), (${how})()))`);
      await waitFor(() => window.page && document.querySelector("#home")?.getClientRects().length);
    },
    back: () => arrive(() => history.back()),
    reload: () => arrive(() => location.reload(), true),
  });
}

/** Every frame showed this row at this pixel. */
export function expectOnly(seen, { id, top }) {
  expect(seen.length).toBeGreaterThan(0);
  expect(
    seen.filter((place) => place.id !== id || Math.abs(place.top - top) > 1),
    `Expected row ${id} at ${top}`,
  ).toEqual([]);
}
