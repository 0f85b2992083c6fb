import { expect, test } from "vitest";
import { expectOnly, visit } from "./site.js";

const open = (variant) => visit("page-loads.js", variant);
const stored = (tab) =>
  tab.evaluate(() =>
    Object.fromEntries(Object.entries(sessionStorage).filter(([key]) => key.startsWith("unspool:place:"))),
  );

/** Its listener comes after the list's own, so it has the last word on what is stored. */
const replaceOnLeaving = (tab, change) =>
  tab.evaluate(`() => addEventListener("pagehide", () => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = Storage.prototype.removeItem = () => {};
    for (const [key, text] of Object.entries(sessionStorage)) setItem.call(sessionStorage, key, (${change})(text));
  })`);

test("restored rows are revalidated quietly, and the reader stays put though rows arrived above", async () => {
  const tab = await open({ api: "/api/walk" });
  const place = await tab.scrollToRow(100);
  await tab.leave();
  tab.site.rows[place.id].name = "Renamed";
  tab.site.rows.splice(place.id - 1, 0, { id: 9000, name: "New", height: 70 });
  await tab.back();
  await tab.reload();
  await tab.waitFor(() => document.body.innerText.includes("Renamed"));
  expectOnly(await tab.evaluate(() => page.frames(3).then(() => page.seen)), place);
});

test("the query comes back with the place", async () => {
  const tab = await open();
  await tab.evaluate(() => document.querySelector("unspool-list").pager.setQuery({ search: "row 2" }));
  await tab.waitFor(() => page.place()?.id === 2);
  const place = await tab.scrollToRow(230);
  expectOnly(await tab.reload(), place);
  expect(await tab.evaluate(() => document.querySelector("unspool-list").pager.state.query.search)).toBe(
    "row 2",
  );
});

test("limited to the anchor, no item is stored and the place still comes back", async () => {
  const tab = await open({ attributes: "restore-items=false" });
  const place = await tab.scrollToRow(600);
  const seen = await tab.reload();
  expectOnly(
    seen.filter((shown) => shown !== "skeletons"),
    place,
  );
  expect(JSON.stringify(await stored(tab))).toMatch(/anchor/);
  expect(JSON.stringify(await stored(tab))).not.toMatch(/Row \d/);
});

test("signing out forgets the place, and the list that is still showing saves no more", async () => {
  const tab = await open();
  await tab.scrollToRow(600);
  await tab.waitFor(() => sessionStorage.length > 0);
  await tab.evaluate(() => clearSavedPlaces());
  await tab.evaluate(() => page.scrollBy(300));
  expect((await tab.reload()).map(({ id }) => id)).toEqual([0]);
});

test("full or corrupt storage gives a fresh list", async () => {
  const tab = await open();
  const spoilers = [
    () => "{not json",
    (text) => text.slice(0, 200),
    (text) => text.replace('"unspool":1', '"unspool":999'),
    (text) => text.replace(/"offset":[-\d.]+/, '"offset":"far"'),
    (text) => text.replace(/"segments":\[/, '"segments":[7,'),
  ];
  for (const spoil of spoilers) {
    await tab.scrollToRow(300);
    await replaceOnLeaving(tab, spoil);
    expect((await tab.reload()).map(({ id }) => id)).toEqual([0]);
  }

  await tab.evaluate(() => {
    sessionStorage.clear();
    for (let size = 2 ** 22, key = 0; size >= 1;) {
      try {
        sessionStorage.setItem(key++, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await tab.scrollToRow(300);
  expect((await tab.reload()).map(({ id }) => id)).toEqual([0]);
});

test("with storage blocked the list works, and starts afresh", async () => {
  const tab = await open({ blocked: true });
  await tab.scrollToRow(300);
  expect((await tab.reload()).map(({ id }) => id)).toEqual([0]);
});

test("with sync-url, a link opens the same view, and other parameters stay", async () => {
  const tab = await open({ attributes: "sync-url paged", path: "/?theme=dark&q=row+1&sort=-id&page=2" });
  await tab.waitFor(() => page.place()?.id === 1979);
  await tab.evaluate(() =>
    document
      .querySelector("unspool-list")
      .pager.setQuery({ filters: [{ field: "height", op: "lt", value: 50 }] }),
  );
  const place = await tab.waitFor(() => page.place()?.id !== 1979 && page.place()?.id >= 0 && page.place());
  const link = new URL(await tab.evaluate(() => location.href));
  expect(Object.fromEntries(link.searchParams)).toEqual({
    theme: "dark",
    q: "row 1",
    sort: "-id",
    "filter[height][lt]": "50",
  });
  await tab.goto(`${tab.site.origin}/rows/1`);
  await tab.goto(link.href);
  expect(await tab.waitFor(() => page.place())).toEqual(place);
});

test("a place that was saved in format 1 opens", async () => {
  const sample = {
    unspool: 1,
    by: 1798156717968.3,
    query: '["",[],[]]',
    anchor: { index: 23, offset: -40, id: "23" },
    scroll: 1797,
    columns: 1,
    estimate: 80,
    line: 19,
    sizes: [84, 65, 46, 108, 89, 70, 51, 113, 94, 75, 56, 118],
    snapshot: {
      unspool: 1,
      source: "/api/seek?limit=20",
      query: { search: "", filters: [], sort: [] },
      can: { end: true, before: true, index: true, around: true },
      total: 3000,
      index: 23,
      segments: [{ count: 3000 }],
    },
  };
  const tab = await open();
  await tab.scrollToRow(100);
  await replaceOnLeaving(tab, `() => ${JSON.stringify(JSON.stringify(sample))}`);
  await tab.reload();
  expect(await tab.evaluate(() => page.place())).toEqual({ id: 22, top: 40 - 108 });
});

test("after Back, a first page that a router kept from the server is revalidated too", async () => {
  const items = Array.from({ length: 20 }, (_, id) => ({
    id,
    name: `Row ${id}`,
    height: 40 + ((id * 7919) % 81),
  }));
  const tab = await visit("react-router.jsx", { initial: { items, total: 3000 } });
  const place = await tab.scrollToRow(3);
  await tab.leave();
  tab.site.rows[place.id].name = "Renamed";
  expectOnly(await tab.back(), place);
  await tab.waitFor(() => document.body.innerText.includes("Renamed"));
});
