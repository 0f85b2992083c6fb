// Mounts a list for one test, and reads it only as a user's page could: by `data-key` and geometry.
import { byCursor, byOffset, createPager } from "unspool";
import { expect, onTestFinished, vi } from "vitest";
import { frames, painted, prepareProbe, until } from "../support/frames.js";

export const VIEW = 400;

/** Between 40 and 120 px, the same for an id every time. */
export const heightOf = (id) => 40 + ((Math.abs(Number(id)) * 7919 + 13) % 81);

export const range = (from, to) => Array.from({ length: Math.max(to - from, 0) }, (_, step) => from + step);
export const itemsOf = (from, to) => range(from, to).map((id) => ({ id }));

export const plainRow = (h, item) =>
  h("div", { style: { height: item.height ?? heightOf(item.id) } }, item.text ?? `Row ${item.id}`);

/** A pager over a server of ids 0 to `count - 1`. `hold()` makes replies wait for `release()`. */
export function served(count, { cursors = false, ...options } = {}) {
  const server = { requests: [], failing: false, gate: undefined, items: itemsOf };
  server.hold = () => (server.gate = new Promise((resolve) => (server.open = resolve)));
  server.release = () => ((server.gate = undefined), server.open());
  async function page(offset, { size, search, filters }) {
    server.requests.push(offset);
    await server.gate;
    if (server.failing) throw new Error("The server is down.");
    return search === "nothing"
      ? []
      : server.items(offset, Math.min(offset + size, count), { search, filters });
  }
  const source = cursors
    ? byCursor(async ({ cursor = 0, ...request }) => {
        const items = await page(cursor, request);
        return { items, next: items.length && cursor + items.length < count ? cursor + items.length : null };
      })
    : byOffset(async ({ offset, ...request }) => ({
        items: await page(offset, request),
        total: request.search === "nothing" ? 0 : count,
      }));
  server.pager = createPager({ source, pageSize: 20, debounce: 0, ...options });
  onTestFinished(server.pager.dispose);
  return server;
}

/** Stops the clock of `setTimeout`, so that a slow frame is never taken for a rest. */
export function holdTimers() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
}

export async function passTime(milliseconds) {
  vi.advanceTimersByTime(milliseconds);
  await frames(2);
}

export function addContainer(css = "") {
  const container = document.body.appendChild(document.createElement("div"));
  container.style.cssText = `width:400px;${css}`;
  document.body.style.margin = "0";
  onTestFinished(() => (container.remove(), scrollTo(0, 0)));
  return container;
}

export async function stage(renderer, initial, { container = addContainer(), wait = true } = {}) {
  await prepareProbe();
  const errors = [];
  const onError = (event) => errors.push(event.message);
  addEventListener("error", onError);
  const mounted = renderer.mount(container);
  let props = { row: plainRow, style: { height: VIEW }, ...initial };
  mounted.render(props);

  const list = {
    container,
    errors,
    unmount: mounted.unmount,
    get handle() {
      return mounted.handle();
    },
    get scroller() {
      return mounted.handle().scroller;
    },
    set: (changes) => mounted.render((props = { ...props, ...changes })),
    element: (id) => container.querySelector(`[data-key="${id}"]`),
    button: (text) => [...container.querySelectorAll("button")].find((button) => button.textContent === text),
    text: () => container.innerText.trim(),
    /** The rows in the DOM, placed against the viewport's top. */
    rows() {
      const { scroller } = list;
      const zero = scroller === document.scrollingElement ? 0 : scroller.getBoundingClientRect().top;
      return [...container.querySelectorAll("[data-key]")].map((element) => {
        const { top, bottom, left, right } = element.getBoundingClientRect();
        const key = element.dataset.key;
        return { id: isNaN(key) ? key : Number(key), top: top - zero, bottom: bottom - zero, left, right };
      });
    },
    visible: () =>
      list.rows().filter(({ top, bottom }) => bottom > 1 && top < list.scroller.clientHeight - 1),
    row: (id) => list.rows().find((row) => row.id === id),
    middle: () => list.visible().find(({ bottom }) => bottom > list.scroller.clientHeight / 2),
    /** Where a row is in the next painted frame. */
    paintedTop: (id) => painted(() => list.row(id)?.top),
    async goTo(index, options, id = index) {
      list.handle.scrollToIndex(index, options);
      await until(() => list.element(id));
      await frames(2);
    },
    /** Asserts that the row at the middle is painted at the same place from `change` on. */
    async expectStill(change, { id, top } = list.middle()) {
      change();
      for (let frame = 0; frame < 4; frame++) expectNear(await list.paintedTop(id), top);
    },
    /** Scrolls frame by frame, asserting that each frame moves the rows by exactly that. */
    async expectExactScroll(step, count) {
      for (let frame = 0; frame < count; frame++) {
        const { id, top } = list.middle();
        list.scroller.scrollTop += step;
        expectNear(await list.paintedTop(id), top - step);
      }
    },
  };
  onTestFinished(() => {
    mounted.unmount();
    removeEventListener("error", onError);
    expect(errors).toEqual([]);
  });
  if (wait) await until(() => list.scroller && list.rows().length);
  await frames(2);
  return list;
}

export function expectNear(actual, expected, tolerance = 1) {
  expect(
    Math.abs(actual - expected),
    `${actual} should be within ${tolerance} of ${expected}`,
  ).toBeLessThanOrEqual(tolerance);
}
