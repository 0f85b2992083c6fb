import { createWindow } from "unspool/dom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, servePage } from "../../test/support/pages.js";
import { PAGE, runCalls } from "./testing/calls.js";
import { probes } from "./testing/all-probes.js";
import { RANGE_PAGE, runRangeCalls } from "./testing/range-calls.js";

let server, browser, page;

beforeAll(async () => {
  server = await servePage(new URL("testing/in-chromium.js", import.meta.url));
  browser = await launchBrowser();
  page = await browser.open(server.origin);
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

test.each([
  ["DOM calls", "calls", PAGE, runCalls, 50, 100],
  ["calls on ranges and their tree", "rangeCalls", RANGE_PAGE, runRangeCalls, 150, 25],
])("seeded sequences of %s give Chromium's results", async (_, job, html, run, seeds, steps) => {
  for (let seed = 1; seed <= seeds; seed++) {
    const theirs = JSON.parse(
      await page.evaluate(([name, ...rest]) => window[name](...rest), [job, seed, steps]),
    );
    const ours = run(createWindow(html), seed, steps);
    const first = theirs.findIndex((line, index) => line !== ours[index]);
    const upToFirst = (log) => (first < 0 ? log : log.slice(Math.max(0, first - 4), first + 1));
    expect(upToFirst(ours), `seed ${seed}`).toEqual(upToFirst(theirs));
  }
});

test.each(Object.keys(probes))("as in Chromium, %s", async (name) => {
  const theirs = await page.evaluate((probe) => window.probe(probe), name);
  expect(JSON.parse(JSON.stringify(probes[name](createWindow())))).toEqual(JSON.parse(theirs));
});
