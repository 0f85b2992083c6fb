import { describe, expect, test } from "vitest";
import { expectOnly, visit } from "./site.js";

describe.each(["react-router.jsx", "vue-router.js", "stack-router.jsx", "page-loads.js"])("%s", (fixture) => {
  test.each([
    ["its own scroller, over cursors", { api: "/api/walk" }],
    ["the window, over a source that seeks", { window: true }],
  ])("S1: with %s, Back, Forward and reload show the same row at the same pixel", async (_, variant) => {
    const tab = await visit(fixture, variant);
    const place = await tab.scrollToRow(600);
    await tab.leave();
    expectOnly(await tab.back(), place);
    expect(tab.site.requests.length).toBeLessThanOrEqual(3);

    await tab.leave(() => history.forward());
    expectOnly(await tab.back(), place);

    expectOnly(await tab.reload(), place);
    expect(tab.site.requests.length).toBeLessThanOrEqual(3);
    const moves = await tab.evaluate(() => page.measureSteps(-150, 12));
    expect(moves.filter((move) => Math.abs(move + 150) > 1)).toEqual([]);

    await tab.leave();
    const seen = await tab.arrive(() => document.querySelector("#home").click());
    expect(seen.map(({ id }) => id)).toEqual([0]);
  });
});

test("under Vue Router, the search is still in the URL after Back", async () => {
  const tab = await visit("vue-router.js", { syncUrl: true });
  await tab.waitFor(() => page.place());
  await tab.evaluate(() => page.pager.setQuery({ search: "2" }));
  await tab.waitFor(() => page.place()?.id === 2);
  await tab.leave();
  await tab.back();
  expect(await tab.evaluate(() => location.search)).toBe("?q=2");
});

test("a timer that fires as the page comes back from the browser's cache does not lose the place", async () => {
  const tab = await visit("page-loads.js", { window: true });
  // Holds back the list's wait for quiet, as leaving within it does.
  await tab.evaluate(() => {
    const { setTimeout } = window;
    let pending;
    window.setTimeout = (run, time) =>
      time === 150 && run.name === "rest" ? void (pending = run) : setTimeout(run, time);
    addEventListener("pageshow", () => pending());
  });
  const place = await tab.scrollToRow(600);
  await tab.leave();
  expectOnly(await tab.back(), place);
});
