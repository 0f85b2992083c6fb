// Input that only the browser itself can make: touches, the wheel, keys and a dragged thumb.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser, servePage } from "../support/pages.js";

let browser, site;
beforeAll(async () => {
  [browser, site] = await Promise.all([
    launchBrowser(),
    servePage(new URL("input-page.js", import.meta.url)),
  ]);
});
afterAll(() => Promise.all([browser.close(), site.close()]));

async function open(renderer, options, context) {
  const page = await browser.open(site.origin, context);
  onTestFinished(async () => {
    await page.context().close();
    expect(page.errors).toEqual([]);
  });
  await page.evaluate((args) => mount(...args), [renderer, options]);
  const cdp = await page.context().newCDPSession(page);
  const touch = (type, x, y) =>
    cdp.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y }] : [] });
  return Object.assign(page, {
    /** Puts a finger down and moves it. `lift` ends the touch. */
    async drag(across, down) {
      await touch("touchStart", 200, 100);
      for (let step = 1; step <= 6; step++)
        await touch("touchMove", 200 + (across * step) / 6, 100 + (down * step) / 6);
      await page.evaluate(() => frames(2));
    },
    lift: () => touch("touchEnd").then(() => page.evaluate(() => frames(2))),
    indicator: () => page.locator(".unspool-pull").allTextContents(),
    refreshes: () => page.evaluate(() => refreshes.length),
  });
}

describe.each(["React", "Vue", "element"])("%s", (renderer) => {
  test("S12: only a long enough pull from the very top refreshes", async () => {
    const page = await open(renderer, { count: 500 }, { hasTouch: true });
    await page.drag(0, 60);
    expect(await page.indicator()).toEqual(["Pull to refresh"]);
    await page.lift();
    await page.drag(-180, 40);
    expect(await page.indicator()).toEqual([]);
    await page.lift();
    expect(await page.refreshes()).toBe(0);

    for (const [result, text] of [
      ["success", "Up to date"],
      ["fail", "Could not refresh"],
    ]) {
      await page.drag(10, 200);
      expect(await page.indicator()).toEqual(["Release to refresh"]);
      await page.lift();
      expect(await page.indicator()).toEqual(["Refreshing…"]);
      const outcome = (result) => (
        refreshes.at(-1)(result),
        until(() => document.querySelector("[data-phase^=refresh]:not([data-phase=refreshing])")?.textContent)
      );
      expect(await page.evaluate(outcome, result)).toBe(text);
    }

    // This drag begins below the top and reaches it.
    await page.evaluate(() => (handle().resetHeader(), (handle().scroller.scrollTop = 40), frames(2)));
    await page.drag(0, 250);
    expect(await page.indicator()).toEqual([]);
    await page.lift();
    expect(await page.refreshes()).toBe(2);
  });

  test("the keyboard can refresh and scroll", async () => {
    const page = await open(renderer, { count: 500 });
    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    expect(await page.refreshes()).toBe(1);
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("PageDown");
    await page.waitForFunction(() => topRow().id > 2);
    await page.keyboard.press("End");
    await page.waitForFunction(() => topRow().id > 490);
  });
});

test("pull-to-refresh can be switched off", async () => {
  const page = await open("React", { count: 500, pullToRefresh: false }, { hasTouch: true });
  await page.drag(0, 200);
  expect(await page.indicator()).toEqual([]);
  await page.lift();
  expect(await page.refreshes()).toBe(0);
});

test("while a finger is down, rows that arrive above move nothing and the scroll position is not written", async () => {
  const page = await open("Vue", { count: 500 }, { hasTouch: true });
  await page.evaluate(() => (handle().scrollToIndex(6), frames(2)));
  await page.drag(0, 60);
  const read = () => page.evaluate(() => frames(3).then(() => [topRow(), handle().scroller.scrollTop]));
  const before = await read();
  await page.evaluate(() => prepend(30));
  expect(await read()).toEqual(before);
  await page.lift();
  await page.waitForFunction((top) => handle().scroller.scrollTop > top + 1000, before[1]);
});

test("S8: a thumb dragged to the end of 100M rows shows the last, and the wheel then moves by its step", async () => {
  const page = await open("element", { count: 100_000_000, paged: true });
  await page.mouse.move(393, 25);
  await page.mouse.down();
  await page.mouse.move(393, 450, { steps: 10 });
  await page.mouse.up();
  await page.waitForSelector('[data-key="99999999"]');
  await page.mouse.move(200, 200);
  for (let step = 0; step < 5; step++) {
    const { id, top } = await page.evaluate(() => atRest().then(topRow));
    await page.mouse.wheel(0, -100);
    await page.waitForFunction(([id, top]) => topOf(id) !== top, [id, top]);
    expect(await page.evaluate((id) => atRest().then(() => topOf(id)), id)).toBeCloseTo(top + 100, 0);
  }
});
