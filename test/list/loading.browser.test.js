import { createPages } from "unspool";
import { es } from "unspool/viewport";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { frames, until } from "../support/frames.js";
import { renderers } from "./renderers.js";
import { addContainer, holdTimers, itemsOf, passTime, plainRow, served, stage } from "./stage.js";

const toEnd = async (list) => {
  list.scroller.scrollTop = list.scroller.scrollHeight;
  await frames(3);
};

describe.each(renderers)("$name over a pager", (renderer) => {
  test("S5: pages load until a tall screen is full, once each", async () => {
    const server = served(1000, { cursors: true, pageSize: 3 });
    const list = await stage(renderer, { pager: server.pager, style: { height: 1500 } });
    await until(() => list.rows().at(-1).bottom > 1500);
    await frames(3);
    expect(new Set(server.requests).size).toBe(server.requests.length);
    expect(server.pager.state.count).toBeLessThan(60);
  });

  test("says that it is loading, then that it ended", async () => {
    const server = served(3, { cursors: true });
    server.hold();
    const list = await stage(renderer, { pager: server.pager, label: "Things" }, { wait: false });
    const rows = list.container.querySelector('[role="list"][aria-label="Things"]');
    expect([list.text(), rows.ariaBusy]).toEqual(["Loading…", "true"]);
    server.release();
    await until(() => list.text().includes("End of list"));
    expect(rows.ariaBusy).toBe("false");
    expect([...rows.children].map((row) => `${row.role} ${row.ariaPosInSet}/${row.ariaSetSize}`)).toEqual([
      "listitem 1/3",
      "listitem 2/3",
      "listitem 3/3",
    ]);
  });

  test("tells an empty list from a search with no match, in the language given", async () => {
    const { pager } = served(0);
    const list = await stage(renderer, { pager, messages: es }, { wait: false });
    await until(() => list.text() === "Aún no hay nada");
    pager.search("nothing");
    await until(() => list.text().includes("Sin resultados"));
  });

  test("P9: a failed page keeps the rows, waits for Retry, and then asks for that page only", async () => {
    const server = served(100, { cursors: true });
    const list = await stage(renderer, { pager: server.pager });
    server.failing = true;
    await toEnd(list);
    await until(() => list.button("Retry"));
    await list.expectExactScroll(-20, 3);
    expect(list.container.querySelector('[role="alert"]').textContent).toContain("The server is down.");
    server.failing = false;
    await list.expectStill(() => list.button("Retry").click());
    expect(server.requests).toEqual([0, 20, 20]);
    expect(list.button("Retry")).toBeUndefined();
  });

  test("a failure in a gap shows in the viewport", async () => {
    const server = served(10_000);
    const list = await stage(renderer, { pager: server.pager });
    server.failing = true;
    list.handle.scrollToIndex(5000);
    const retry = await until(() => list.button("Retry"));
    expect(retry.getBoundingClientRect().bottom).toBeLessThanOrEqual(
      list.scroller.getBoundingClientRect().bottom,
    );
    server.failing = false;
    retry.click();
    await until(() => list.row(5000)?.top === 0);
  });

  test("the retry button goes at the limit, or when it is switched off", async () => {
    const server = served(100, { maxRetries: 1 });
    server.failing = true;
    const list = await stage(renderer, { pager: server.pager, retryButton: false }, { wait: false });
    await until(() => list.text().includes("Could not load the list."));
    expect(list.button("Retry")).toBeUndefined();
    list.set({ retryButton: true });
    (await until(() => list.button("Retry"))).click();
    await until(() => list.text().includes("Still failing"));
    expect(list.button("Retry")).toBeUndefined();
  });

  test("offline, it says so and resumes by itself", async () => {
    const onLine = vi.spyOn(Navigator.prototype, "onLine", "get").mockReturnValue(false);
    onTestFinished(() => onLine.mockRestore());
    const server = served(100);
    server.failing = true;
    const list = await stage(renderer, { pager: server.pager }, { wait: false });
    await until(() => list.text().includes("You are offline"));
    server.failing = false;
    onLine.mockReturnValue(true);
    dispatchEvent(new Event("online"));
    await until(() => list.element(0));
  });

  test("each notice can be replaced", async () => {
    const server = served(2);
    server.failing = true;
    const slots = {
      error: (h, { error, retry }) => h("button", { onClick: () => retry() }, error.message),
      end: (h) => h("p", null, "That is all"),
    };
    const list = await stage(renderer, { pager: server.pager, slots }, { wait: false });
    const again = await until(() => list.button("The server is down."));
    server.failing = false;
    again.click();
    await until(() => list.text().includes("That is all"));
  });

  test("a row that throws leaves the others standing", async () => {
    const onRowError = vi.fn();
    const row = (h, item) => (item.id === 1 && !item.text ? item.missing.field : plainRow(h, item));
    const { pager } = served(50);
    const list = await stage(renderer, { pager, row, onRowError });
    expect([0, 1, 2].map((id) => list.element(id).textContent)).toEqual([
      "Row 0",
      "Could not show this row.",
      "Row 2",
    ]);
    expect(onRowError).toHaveBeenCalledWith(expect.any(TypeError), 1);
    await pager.update(1, (item) => ({ ...item, text: "mended" }));
    await until(() => list.element(1).textContent === "mended");
  });

  test.each([
    ["cursors", true],
    ["a total", false],
  ])("with a button, over %s, only pressing it loads, and that is announced", async (_, cursors) => {
    const server = served(100, { cursors });
    const list = await stage(renderer, { pager: server.pager, loadMode: "button" });
    await toEnd(list);
    expect(server.requests).toEqual([0]);
    await list.expectStill(() => list.button("Load more").click());
    expect(server.requests).toEqual([0, 20]);
    expect(list.container.querySelector("[aria-live]").textContent).toBe("20 more loaded");
    await toEnd(list);
    expect([list.visible().at(-1).id, server.requests]).toEqual([39, [0, 20]]);
  });

  test.each([
    [100, 2],
    ["50%", 4],
    ["7 items", 7],
  ])("a threshold of %s loads %i rows ahead", async (threshold, ahead) => {
    const server = served(100, { cursors: true, pageSize: 30 });
    server.items = (from, to) => itemsOf(from, to).map(({ id }) => ({ id, height: 50 }));
    const list = await stage(renderer, { pager: server.pager, threshold });
    await list.goTo(28 - ahead, { align: "end" });
    expect(server.requests).toEqual([0]);
    await list.goTo(30 - ahead, { align: "end" });
    expect(server.requests).toEqual([0, 30]);
  });

  test("P14: the search box asks nothing until composition ends, and follows the pager", async () => {
    const server = served(100);
    const list = await stage(renderer, { pager: server.pager });
    const box = addContainer();
    onTestFinished(renderer.control(box, "SearchBox", { pager: server.pager }));
    holdTimers();
    await frames();
    const input = box.querySelector("input");
    input.dispatchEvent(new CompositionEvent("compositionstart"));
    input.value = "nothing";
    input.dispatchEvent(new InputEvent("input", { isComposing: true }));
    await passTime(1000);
    expect(server.requests).toEqual([0]);
    input.dispatchEvent(new CompositionEvent("compositionend"));
    await passTime(1000);
    list.button("Clear search").click();
    await passTime(1000);
    expect([input.value, list.rows()[0].id]).toEqual(["", 0]);
  });

  test.each(["buttons", "dropdown", "compact"])("numbered pages turn through %s", async (variant) => {
    const pages = createPages(served(1000).pager, { pageSize: 20 });
    const list = await stage(renderer, { pager: pages });
    const box = addContainer();
    onTestFinished(renderer.control(box, "Pagination", { pages, variant }));
    await list.goTo(10);
    if (variant === "dropdown") {
      box.querySelector("select").value = "2";
      box.querySelector("select").dispatchEvent(new Event("change", { bubbles: true }));
    } else
      box
        .querySelector(variant === "buttons" ? '[aria-label="Page 2"]' : "nav > button:last-of-type")
        .click();
    await until(() => list.row(20)?.top === 0);
    expect(list.element(20).ariaPosInSet).toBe("21");
    expect(box.textContent).toMatch(
      { buttons: /23456…50/, dropdown: /4950Next/, compact: /Page 2 of 50/ }[variant],
    );
  });
});

describe.each(renderers)("$name over the application's array", (renderer) => {
  const start = (props) => stage(renderer, { items: itemsOf(0, 20), hasMore: true, ...props });

  test("asks once, until the promise settles", async () => {
    const { promise, resolve } = Promise.withResolvers();
    const onLoadMore = vi.fn(() => promise);
    const list = await start({ onLoadMore });
    expect(onLoadMore).not.toHaveBeenCalled();
    await toEnd(list);
    await list.expectExactScroll(-90, 2);
    expect([onLoadMore.mock.calls.length, list.text().includes("Loading…")]).toEqual([1, true]);
    resolve();
    await list.expectStill(() => list.set({ items: itemsOf(0, 40) }));
    expect(onLoadMore).toHaveBeenCalledTimes(1);
    await toEnd(list);
    expect(onLoadMore).toHaveBeenCalledTimes(2);
  });

  test("follows loading and error props", async () => {
    holdTimers();
    const onLoadMore = vi.fn(() => void list.set({ loading: true }));
    const list = await start({ onLoadMore, loading: false });
    await toEnd(list);
    await passTime(10_000);
    expect(list.text()).toContain("Loading…");
    list.set({ loading: false, error: new Error("No luck") });
    await until(() => list.text().includes("No luck"));
    await list.expectExactScroll(-90, 2);
    expect(onLoadMore).toHaveBeenCalledTimes(1);
    list.button("Retry").click();
    expect(onLoadMore).toHaveBeenCalledTimes(2);
  });

  test("finishLoad ends a load as a failure or as the last, and resetFooter undoes that", async () => {
    const onLoadMore = vi.fn();
    const list = await start({ onLoadMore });
    await toEnd(list);
    list.handle.finishLoad("fail");
    (await until(() => list.button("Retry"))).click();
    list.handle.finishLoad("noMore");
    await until(() => list.text().includes("End of list"));
    await list.expectExactScroll(-90, 1);
    expect(onLoadMore).toHaveBeenCalledTimes(2);
    list.handle.resetFooter();
    await toEnd(list);
    expect(onLoadMore).toHaveBeenCalledTimes(3);
  });

  test("with no word from the application, the loader clears after 4 s and does not ask again", async () => {
    holdTimers();
    const onLoadMore = vi.fn();
    const list = await start({ onLoadMore });
    await toEnd(list);
    await passTime(3900);
    expect(list.text()).toContain("Loading…");
    await passTime(200);
    expect(list.text()).not.toContain("Loading…");
    expect(onLoadMore).toHaveBeenCalledTimes(1);
  });

  test("refresh from code shows its outcome, which resetHeader clears", async () => {
    holdTimers();
    const list = await start({ onRefresh: vi.fn() });
    const refreshed = list.handle.refresh();
    await until(() => list.text().includes("Refreshing…"));
    list.handle.finishRefresh("fail");
    await refreshed;
    await until(() => list.text().includes("Could not refresh"));
    list.handle.resetHeader();
    await until(() => !list.text().includes("Could not"));
  });

  test("pages that overlap show each row once, and other items start from the top", async () => {
    const list = await start({ items: [...itemsOf(0, 4), ...itemsOf(2, 90)], hasMore: false });
    expect(
      list
        .rows()
        .map(({ id }) => id)
        .slice(0, 6),
    ).toEqual([0, 1, 2, 3, 4, 5]);
    await list.goTo(50);
    list.set({ items: itemsOf(100, 190) });
    expect(await list.paintedTop(100)).toBe(0);
  });

  test("items with no key get an error that names the cause", async () => {
    const list = await stage(renderer, { items: [{ name: "a" }] }, { wait: false });
    expect(list.text()).toContain("An item has no key");
  });

  test("plain children are virtualised as they stand", async () => {
    const children = (h) =>
      itemsOf(0, 800).map(({ id }) => h("p", { key: id, style: { height: 30, margin: 0 } }, `Child ${id}`));
    const list = await stage(renderer, { children });
    await list.goTo(600);
    expect([list.row(600).top, list.element(600).textContent]).toEqual([0, "Child 600"]);
    expect(list.container.querySelectorAll("p").length).toBeLessThan(60);
  });
});
