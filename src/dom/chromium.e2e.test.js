import { createWindow } from "unspool/dom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser, servePage } from "../../test/support/pages.js";
import { PAGE, runCalls } from "./testing/calls.js";
import { probes } from "./testing/probes.js";

let server, browser, page;

beforeAll(async () => {
  server = await servePage(new URL("testing/in-chromium.js", import.meta.url));
  browser = await launchBrowser();
  page = await browser.open(server.origin);
});

afterAll(() => Promise.all([browser?.close(), server?.close()]));

test("seeded sequences of DOM calls give Chromium's results", async () => {
  const STEPS = 100;
  for (let seed = 1; seed <= 50; seed++) {
    const theirs = JSON.parse(await page.evaluate((values) => window.calls(...values), [seed, STEPS]));
    const ours = runCalls(createWindow(PAGE), seed, STEPS);
    const first = theirs.findIndex((line, index) => line !== ours[index]);
    const upToFirst = (log) => (first < 0 ? log : log.slice(Math.max(0, first - 4), first + 1));
    expect(upToFirst(ours), `seed ${seed}`).toEqual(upToFirst(theirs));
  }
});

test.each(Object.keys(probes))("as in Chromium, %s", async (name) => {
  const theirs = await page.evaluate((probe) => window.probe(probe), name);
  expect(JSON.parse(JSON.stringify(probes[name](createWindow())))).toEqual(JSON.parse(theirs));
});
