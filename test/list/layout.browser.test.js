import { describe, expect, test } from "vitest";
import { frames, painted, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { addContainer, expectNear, heightOf, itemsOf, served, stage, VIEW } from "./stage.js";

const block =
  (height, text = "") =>
  (h) =>
    h("div", { style: { height } }, text);
const topOf = (list, element) =>
  element.getBoundingClientRect().top - list.scroller.getBoundingClientRect().top;

describe.each(renderers)("$name", (renderer) => {
  test.each(["ltr", "rtl"])(
    "S13: a horizontal list in a %s page starts and loads in its direction",
    async (direction) => {
      const server = served(1000, { cursors: true });
      const row = (h, { id }) => h("div", { style: { width: heightOf(id) } }, `${id}`);
      const container = addContainer(`direction:${direction}`);
      const list = await stage(
        renderer,
        { pager: server.pager, row, horizontal: true, style: { height: 90 } },
        { container },
      );
      const box = list.scroller.getBoundingClientRect();
      const startOf = (id) =>
        direction === "rtl" ? box.right - list.row(id).right : list.row(id).left - box.left;
      expect(startOf(0)).toBe(0);
      await list.goTo(14);
      expectNear(startOf(14), 0);
      expect(server.requests).toEqual([0, 20]);
      list.scroller.scrollLeft += direction === "rtl" ? 100 : -100;
      expectNear(await painted(() => startOf(14)), 100);
    },
  );

  test.each([
    ["window", { scroller: "window" }],
    ["page, when it has no height", {}],
  ])("it can scroll with the %s", async (_, options) => {
    const above = addContainer("height:300px");
    const list = await stage(renderer, { pager: served(1_000_000).pager, style: {}, ...options });
    expect([list.scroller, scrollY, list.row(0).top]).toEqual([document.scrollingElement, 0, 300]);
    await list.goTo(500_000);
    expectNear(list.row(500_000).top, 0);
    await list.expectExactScroll(-100, 6);
    await list.expectStill(() => (above.style.height = "520px"));
    expect(list.rows().length).toBeLessThan(40);
  });

  test("in an outer scroller it leaves the other content alone", async () => {
    const outer = addContainer(`height:${VIEW}px;overflow:auto`);
    outer.innerHTML = '<div style="height:1500px"></div><div></div><div style="height:900px"></div>';
    const server = served(60, { cursors: true });
    const list = await stage(
      renderer,
      { pager: server.pager, style: {}, scroller: outer },
      { container: outer.children[1] },
    );
    outer.scrollTop = 200;
    await frames(2);
    outer.firstChild.style.height = "1600px";
    await frames(3);
    expect([outer.scrollTop, server.requests]).toEqual([200, [0]]);
    await list.goTo(12);
    expectNear(list.row(12).top, 0);
    await list.expectExactScroll(150, 8);
    expect(server.requests).toContain(20);
  });

  test("with a maximum height it shrinks to short content, and can hide its scrollbar", async () => {
    const items = itemsOf(0, 2).map(({ id }) => ({ id, height: 50 }));
    const list = await stage(renderer, { items, style: { maxHeight: VIEW }, hideScrollbar: true });
    expect(list.scroller.offsetHeight).toBe(100);
    list.set({ items: itemsOf(0, 500) });
    await frames(2);
    expect([list.scroller.offsetHeight, list.scroller.clientWidth]).toEqual([VIEW, 400]);
    expect(list.rows().at(-1).bottom).toBeGreaterThan(VIEW);
  });

  test("a grid has its columns, gap and aspect ratio", async () => {
    const options = { columns: 3, gap: 20, aspectRatio: 2, hideScrollbar: true, row: block(5) };
    const list = await stage(renderer, { pager: served(10_000).pager, ...options });
    await list.goTo(3001);
    expect([3000, 3001, 3003].map((id) => list.row(id))).toMatchObject([
      { left: 0, right: 120, top: 0, bottom: 60 },
      { left: 140, top: 0 },
      { left: 0, top: 80 },
    ]);
    await list.expectExactScroll(-100, 6);
  });

  test("S11: the anchor row stays when the grid drops a column", async () => {
    const list = await stage(renderer, {
      items: itemsOf(0, 5000),
      minColumnWidth: 90,
      gap: 4,
      hideScrollbar: true,
    });
    await list.goTo(2000);
    const columns = () => new Set(list.rows().map(({ left }) => left)).size;
    expect(columns()).toBe(4);
    for (const [width, expected] of [
      [300, 3],
      [190, 2],
      [400, 4],
    ]) {
      await list.expectStill(() => (list.container.style.width = `${width}px`), { id: 2000, top: 0 });
      expect(columns()).toBe(expected);
    }
  });

  test("header, padding, separators and extra rows leave indexes and alignment alone", async () => {
    const slots = {
      header: block(70, "Top"),
      footer: block(30, "Bottom"),
      separator: block(3),
      extra: (h, { number }) => h("aside", { style: { height: 45 } }, `Advert ${number}`),
    };
    const row = (h, item, { index, previous, next }) =>
      h("div", { style: { height: 50 } }, `${index}: ${previous?.id} ${next?.id}`);
    const list = await stage(renderer, { items: itemsOf(0, 400), row, slots, padding: 10, extraEvery: 4 });
    expect([0, 1, 4].map((id) => list.row(id).top)).toEqual([80, 133, 80 + 4 * 53 + 45]);
    await list.goTo(200);
    expect([list.row(200).top, list.element(200).textContent]).toEqual([0, "200: 199 201"]);
    expect(list.text()).toContain("Advert 50");
    await list.expectExactScroll(-100, 6);
    list.handle.scrollToEnd();
    await frames(2);
    expectNear(list.row(399).bottom, VIEW - 40);
  });

  test("the header of the group on screen sticks, and a prepend that joins a group moves nothing", async () => {
    const groupBy = ({ id }) => `Group ${Math.floor(id / 30)}`;
    const slots = {
      group: (h, { label }) => h("h2", { style: { height: 24, margin: 0, background: "white" } }, label),
    };
    const list = await stage(renderer, { items: itemsOf(10, 400), groupBy, slots });
    const stuck = () =>
      document.elementFromPoint(20, list.scroller.getBoundingClientRect().top + 12).textContent;
    await list.expectStill(() => list.set({ items: itemsOf(0, 400) }));
    await list.goTo(110);
    expect([stuck(), list.row(110).top]).toEqual(["Group 3", 24]);
    await list.goTo(119);
    const next = [...list.container.querySelectorAll("h2")].at(-1);
    expect([next.textContent, topOf(list, next)]).toEqual(["Group 4", list.row(119).bottom]);
    await list.expectExactScroll(100, 3);
    expect(stuck()).toBe("Group 4");
    await list.expectExactScroll(-100, 10);
    expect(stuck()).toBe("Group 3");
  });

  test("a row that is asked for before any has loaded shows below its group's header", async () => {
    const server = served(400);
    server.hold();
    const slots = { group: block(24) };
    const list = await stage(renderer, { pager: server.pager, groupBy: () => "All", slots }, { wait: false });
    list.handle.scrollToIndex(110);
    server.release();
    await until(() => list.row(110)?.top === 24);
  });

  test("inserted rows unfold and removed rows fold away", async () => {
    const { pager } = served(100);
    const list = await stage(renderer, { pager, animated: true });
    const { top } = list.row(3);
    const halfway = async () => {
      await Promise.resolve();
      const [animation] = document.getAnimations();
      animation.pause();
      animation.currentTime = 100;
      const between = await list.paintedTop(3);
      animation.finish();
      await frames(2);
      return between;
    };
    await pager.insert({ id: -1, height: 60 }, { at: 2 });
    expectNear(await halfway(), top + 30, 25);
    expect(list.row(3).top).toBe(top + 60);
    await pager.remove(-1);
    expectNear(await halfway(), top + 30, 25);
    expect([list.row(3).top, list.text().includes("Row -1")]).toEqual([top, false]);
  });
});
