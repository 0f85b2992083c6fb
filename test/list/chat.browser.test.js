import { createPager, fromArray } from "unspool";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { frames, painted, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { expectNear, itemsOf, stage, VIEW } from "./stage.js";

/** A history that can only be walked by cursors, as most chat APIs can. */
function history(count) {
  const whole = fromArray(itemsOf(0, count));
  const load = vi.fn(async (request) => ({
    ...(await whole.load(request)),
    index: undefined,
    total: undefined,
  }));
  const pager = createPager({
    source: { load, can: { end: true, before: true, around: true } },
    start: "end",
    pageSize: 20,
  });
  onTestFinished(pager.dispose);
  return { pager, load };
}

const paintedBottom = (list, id) => painted(() => list.row(id)?.bottom);

describe.each(renderers)("$name as a chat", (renderer) => {
  test("S2: it opens at the end, and older messages load above without moving the reader", async () => {
    const { pager } = history(1000);
    const list = await stage(renderer, { pager, chat: true });
    expectNear(list.row(999).bottom, VIEW);
    await list.expectExactScroll(-130, 30);
    expect(pager.state.count).toBeGreaterThan(40);
  });

  test("S2: older messages that arrive while the reader waits at the top move nothing", async () => {
    const onLoadMore = vi.fn();
    const list = await stage(renderer, { items: itemsOf(80, 100), chat: true, hasMore: true, onLoadMore });
    list.scroller.scrollTop = 0;
    await frames(2);
    expect(onLoadMore).toHaveBeenCalledTimes(1);
    await list.expectStill(() => list.set({ items: itemsOf(60, 100), hasMore: false }));
    await list.expectExactScroll(-100, 3);
  });

  test("S3: at the bottom it follows new and growing messages", async () => {
    const { pager } = history(100);
    const list = await stage(renderer, { pager, chat: true });
    await pager.insert({ id: 100 });
    expectNear(await paintedBottom(list, 100), VIEW);
    for (const height of [150, 333, 700, 60]) {
      list.element(100).firstElementChild.style.height = `${height}px`;
      expectNear(await paintedBottom(list, 100), VIEW);
    }
    list.scroller.style.height = "250px";
    expectNear(await paintedBottom(list, 100), 250);
  });

  test("S3: scrolled up nothing moves, and a button counts what is new and leads there", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 100), chat: true });
    await list.expectExactScroll(-30, 1);
    await list.expectStill(() => (list.element(99).firstElementChild.style.height = "300px"));
    await list.expectStill(() => list.set({ items: itemsOf(0, 102) }));
    await list.expectStill(() => list.set({ items: itemsOf(0, 103) }));
    list.button("3 new").click();
    await until(() => list.row(102)?.bottom === VIEW);
    expect(list.container.querySelector("button")).toBeNull();
    await frames(10);
    list.set({ items: itemsOf(0, 104) });
    await until(() => list.row(103)?.bottom === VIEW);
  });

  test("scrolling back down to the end follows again", async () => {
    const list = await stage(renderer, { items: itemsOf(0, 100), chat: true });
    await list.expectExactScroll(-150, 4);
    list.scroller.scrollTop = list.scroller.scrollHeight;
    await frames(2);
    list.set({ items: itemsOf(0, 101) });
    expectNear(await paintedBottom(list, 100), VIEW);
  });

  test("S4: three messages sit at the bottom, in reading order", async () => {
    const items = itemsOf(0, 3).map(({ id }) => ({ id, height: 40 }));
    const list = await stage(renderer, { items, chat: true });
    expect(list.rows().map(({ id, top }) => [id, top])).toEqual([
      [0, 280],
      [1, 320],
      [2, 360],
    ]);
    list.set({ items: [...items, { id: 3, height: 40 }] });
    expect(await list.paintedTop(0)).toBe(240);
  });

  test("P6: a message keeps its node when it gets its real key", async () => {
    const { pager } = history(30);
    const list = await stage(renderer, { pager, chat: true });
    const { promise, resolve } = Promise.withResolvers();
    void pager.insert({ id: "draft", height: 50 }, { save: () => promise });
    const node = await until(() => list.element("draft"));
    resolve({ id: 30, height: 50 });
    expect(await until(() => list.element(30))).toBe(node);
  });

  test("P12: it jumps to a message that is not loaded", async () => {
    const { pager } = history(5000);
    const list = await stage(renderer, { pager, chat: true });
    expect(await list.handle.scrollToKey(1234, { align: "center" })).toBe(true);
    await frames(4);
    const { top, bottom } = list.row(1234);
    expectNear((top + bottom) / 2, VIEW / 2);
    await list.expectExactScroll(130, 12);
    expect(await list.handle.scrollToKey("no such key")).toBe(false);
  });
});
