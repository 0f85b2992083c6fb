import { describe, expect, test } from "vitest";
import { frames, painted, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import {
  addContainer,
  expectNear,
  heightOf,
  holdTimers,
  itemsOf,
  passTime,
  plainRow,
  served,
  stage,
  VIEW,
} from "./stage.js";

describe.each(renderers)("$name", (renderer) => {
  test("rows of unknown height fill the viewport, in order, with few in the DOM", async () => {
    const list = await stage(renderer, { pager: served(10_000).pager });
    const rows = list.rows();
    expect(rows.map(({ id }) => id)).toEqual(rows.map((_, index) => index));
    expect(rows[0].top).toBe(0);
    expect(rows.at(-1).bottom).toBeGreaterThan(VIEW);
    expect(rows.length).toBeLessThan(30);
  });

  test("scrolling up through rows never measured moves them by exactly what was scrolled", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 5000) });
    await list.goTo(2500);
    await list.expectExactScroll(-100, 25);
  });

  test("scrolling back to the start arrives at the first row with no jump", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 500) });
    await list.goTo(40);
    while (list.scroller.scrollTop > 150) await list.expectExactScroll(-150, 1);
    list.scroller.scrollTop = 0;
    expect(await list.paintedTop(0)).toBe(0);
  });

  test.each(["start", "center", "end"])(
    "scrollToIndex aligns a row that is not loaded to the %s",
    async (align) => {
      const list = await stage(renderer, { pager: served(1_000_000).pager });
      await list.goTo(654_321, { align });
      const { top, bottom } = list.row(654_321);
      expectNear({ start: top, center: (top + bottom - VIEW) / 2, end: bottom - VIEW }[align], 0);
    },
  );

  test("nearest leaves a visible row alone, and smooth scrolling passes through to land exactly", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 5000) });
    await list.expectStill(() => list.handle.scrollToIndex(2, { align: "nearest" }));
    await list.goTo(30, { align: "nearest" });
    expectNear(list.row(30).bottom, VIEW);
    list.handle.scrollToIndex(3000, { behavior: "smooth" });
    await Promise.resolve();
    expect(list.row(3000)?.top).not.toBe(0);
    await until(() => list.row(3000)?.top === 0);
  });

  test("S8: at the end of 100M rows the last row shows, and a 100 px step moves 100 px", async () => {
    holdTimers();
    const list = await stage(renderer, { pager: served(100_000_000).pager });
    for (const share of [1, 0.5]) {
      list.scroller.scrollTop = list.scroller.scrollHeight * share;
      await frames(2);
      await passTime(200);
      expectNear(list.middle().id, 100_000_000 * share, 500_000);
      if (share === 1) expect(list.visible().at(-1).id).toBe(99_999_999);
      await list.expectExactScroll(-100, 5);
      await list.expectStill(() => passTime(200));
      await list.expectExactScroll(100, 3);
      expect(list.rows().length).toBeLessThan(100);
    }
  });

  test("S9: a drag across 10,000 pages shows skeletons, and asks only for where it rests", async () => {
    holdTimers();
    const server = served(200_000);
    const list = await stage(renderer, { pager: server.pager });
    server.requests.length = 0;
    const box = list.scroller.getBoundingClientRect();
    const covered = () =>
      [5, VIEW / 2, VIEW - 5].every((y) =>
        document.elementFromPoint(box.left + 9, box.top + y).closest(".unspool-skeleton,.unspool-row"),
      );
    for (let step = 1; step <= 12; step++) {
      list.scroller.scrollTop = (list.scroller.scrollHeight * step) / 16;
      expect(await painted(covered)).toBe(true);
    }
    expect(server.requests).toEqual([]);
    await passTime(200);
    expectNear(list.middle().id, 150_000, 1500);
    expect(server.requests.length).toBeLessThanOrEqual(2);
  });

  test("a row above the viewport that grows, and one that is prepended, move nothing", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 300) });
    await list.expectStill(() => list.set({ items: itemsOf(-50, 300) }));
    await list.goTo(200, {}, 150);
    const above = list.rows().findLast(({ bottom }) => bottom <= 0);
    await list.expectStill(() => (list.element(above.id).firstElementChild.style.height = "320px"));
    await list.expectStill(() => list.set({ items: itemsOf(-100, 280) }));
  });

  test("removing a row closes the gap from below, and a row that moves away does not take the view", async () => {
    const items = itemsOf(0, 300);
    const list = await stage(renderer, { items });
    await list.goTo(100);
    list.set({ items: items.filter(({ id }) => id !== 100) });
    expectNear(await list.paintedTop(101), 0);
    list.set({ items: [items[101], ...items.filter(({ id }) => id !== 100 && id !== 101)] });
    expectNear(await list.paintedTop(102), 0);
  });

  test("one row inserted at the very top shows, and elsewhere keeps the place", async () => {
    const { pager } = served(500);
    const list = await stage(renderer, { pager });
    await pager.insert({ id: -1 }, { at: 0 });
    expect(await list.paintedTop(-1)).toBe(0);
    await list.goTo(50);
    await list.expectStill(() => pager.insert({ id: -2 }, { at: 0 }));
  });

  test("evicted rows come back in place", async () => {
    const server = served(5000, { cursors: true, maxItems: 40 });
    const list = await stage(renderer, { pager: server.pager });
    while (list.middle().id < 70) await list.expectExactScroll(190, 1);
    expect(server.pager.state.at(0)).toBeUndefined();
    while (list.scroller.scrollTop > 190) await list.expectExactScroll(-190, 1);
    expect(list.element(0)).not.toBeNull();
  });

  test("S6: a hidden list loads nothing and keeps its place", async () => {
    const server = served(5000);
    const container = addContainer("display:none");
    const list = await stage(renderer, { pager: server.pager }, { container, wait: false });
    expect(server.requests).toEqual([]);
    container.style.display = "";
    await list.goTo(1000);
    const { id, top } = list.middle();
    const requests = server.requests.length;
    container.style.display = "none";
    await frames(3);
    await server.pager.insert({ id: -1 }, { at: 0 });
    await frames(3);
    expect(server.requests.length).toBe(requests);
    await list.expectStill(() => (container.style.display = ""), { id, top });
  });

  test("S7: a new filter with the same count shows new rows from the start, with fresh sizes", async () => {
    const server = served(400);
    server.items = (from, to, { filters }) =>
      itemsOf(from, to).map(({ id }) => (filters.length ? { id: id + 1000, height: 30 } : { id }));
    const list = await stage(renderer, { pager: server.pager });
    await list.goTo(200);
    server.pager.setFilters([{ field: "kind", op: "eq", value: "small" }]);
    await until(() => list.element(1000));
    expect(await list.paintedTop(1000)).toBe(0);
    expectNear(list.scroller.scrollHeight, 400 * 30, 100);
  });

  test("clearing a search brings back the place with no request", async () => {
    const server = served(5000);
    const list = await stage(renderer, { pager: server.pager });
    await list.goTo(3000);
    const place = list.middle();
    server.pager.search("nothing");
    const clear = await until(() => list.button("Clear search"));
    const requests = server.requests.length;
    await list.expectStill(() => clear.click(), place);
    expect(server.requests.length).toBe(requests);
  });

  test("S10: a row's input keeps its focus and text 50 screens away", async () => {
    const row = (h) => h("div", { style: { height: 60 } }, h("input", null));
    const list = await stage(renderer, { pager: served(5000, { maxItems: 60 }).pager, row });
    const input = list.element(3).querySelector("input");
    input.focus();
    input.value = "draft";
    await list.goTo(340);
    expect(list.visible().map(({ id }) => id)).not.toContain(3);
    await list.expectExactScroll(-100, 3);
    await list.goTo(0);
    expect(list.element(3).querySelector("input")).toBe(input);
    expect([document.activeElement, input.value]).toEqual([input, "draft"]);
    await list.goTo(340);
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "a", bubbles: true }));
    await frames(2);
    expect(list.visible().map(({ id }) => id)).toContain(3);
  });

  test("S11: the anchor row stays while rows rewrap", async () => {
    const row = (h, { id }) => h("div", null, "word ".repeat(heightOf(id) / 2));
    const list = await stage(renderer, { items: itemsOf(0, 2000), row });
    await list.goTo(700);
    for (const width of [330, 250, 170, 400]) {
      await list.expectStill(() => (list.container.style.width = `${width}px`), { id: 700, top: 0 });
    }
  });

  test("S11: fractional sizes under zoom neither shake nor drift", async () => {
    holdTimers();
    const items = itemsOf(0, 2000).map(({ id }) => ({ id, height: heightOf(id) + 0.37 }));
    const list = await stage(renderer, { items });
    await list.goTo(900);
    await list.expectStill(() => (list.container.style.zoom = "1.1"), { id: 900, top: 0 });
    for (let round = 0; round < 3; round++) await list.expectStill(() => passTime(200), { id: 900, top: 0 });
  });

  test("Home and End reach the ends of a long list", async () => {
    const list = await stage(renderer, { pager: served(10_000_000).pager });
    const press = (key) =>
      list.scroller.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
    press("End");
    await until(() => list.visible().at(-1)?.id === 9_999_999);
    press("Home");
    expect(await list.paintedTop(0)).toBe(0);
  });

  test("the visible range is reported", async () => {
    let last;
    const list = await stage(renderer, { items: itemsOf(0, 500), onRangeChange: (range) => (last = range) });
    await list.goTo(123);
    expect(last).toEqual({ from: 123, to: list.visible().at(-1).id });
  });

  test("a row renders once while it stays, and changing an item renders that row", async () => {
    const { pager } = served(500);
    const rendered = new Set();
    const list = await stage(renderer, {
      pager,
      row: (h, item) => (rendered.add(item.id), plainRow(h, item)),
    });
    await list.goTo(100);
    const staying = list.visible().map(({ id }) => id);
    rendered.clear();
    await list.expectExactScroll(60, 3);
    await pager.insert({ id: -1 }, { at: 0 });
    await pager.update(103, (item) => ({ ...item, text: "changed" }));
    await frames(2);
    expect(list.element(103).textContent).toBe("changed");
    expect(staying.filter((id) => rendered.has(id))).toEqual([103]);
  });
});
