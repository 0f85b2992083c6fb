import { createWindow, CustomEvent, Event, EventTarget, KeyboardEvent, MouseEvent } from "unspool/dom";
import { beforeEach, expect, test, vi } from "vitest";

let window, outer, inner, seen;
const note = (text) => () => void seen.push(text);
const fire = (init) => inner.dispatchEvent(new Event("x", { bubbles: true, cancelable: true, ...init }));

beforeEach(() => {
  window = createWindow("<div><p></p></div>");
  [outer, inner] = window.document.querySelectorAll("div, p");
  seen = [];
});

test("an event goes down from the window to its target, and up again if it bubbles", () => {
  for (const [name, target] of Object.entries({ window, document: window.document, outer, inner })) {
    for (const capture of [false, true]) {
      const listener = function ({ eventPhase, currentTarget }) {
        seen.push(`${name} ${eventPhase}${this === target && currentTarget === target ? "" : " wrong"}`);
      };
      target.addEventListener("x", listener, capture);
    }
  }
  const down = ["window 1", "document 1", "outer 1", "inner 2", "inner 2"];
  fire();
  expect(seen.splice(0)).toEqual([...down, "outer 3", "document 3", "window 3"]);
  fire({ bubbles: false });
  expect(seen).toEqual(down);
});

test.each([
  ["stopPropagation", ["second"]],
  ["stopImmediatePropagation", []],
])("%s keeps an event from later listeners", (method, expected) => {
  inner.addEventListener("x", (event) => event[method]());
  inner.addEventListener("x", note("second"));
  outer.addEventListener("x", note("outer"));
  fire();
  expect(seen).toEqual(expected);
});

test("only a listener that is not passive cancels, and only a cancelable event", () => {
  inner.addEventListener("x", (event) => event.preventDefault(), { passive: true });
  expect(fire()).toBe(true);
  outer.addEventListener("x", (event) => event.preventDefault());
  expect([fire(), fire({ cancelable: false })]).toEqual([false, true]);
});

test("once, signal and removal end a listener, and a repeat adds none", () => {
  const controller = new AbortController();
  const listener = { handleEvent: note("object") };
  inner.addEventListener("x", note("once"), { once: true });
  inner.addEventListener("x", note("signal"), { signal: controller.signal });
  inner.addEventListener("x", note("aborted"), { signal: AbortSignal.abort() });
  inner.addEventListener("x", listener);
  inner.addEventListener("x", listener, { capture: false });
  fire();
  controller.abort();
  inner.removeEventListener("x", listener, true);
  fire();
  inner.removeEventListener("x", listener);
  fire();
  expect(seen).toEqual(["once", "signal", "object", "object"]);
});

test("changes during a dispatch do not alter its path or add to the target's listeners", () => {
  const removed = note("removed");
  inner.addEventListener("x", () => {
    inner.remove();
    inner.addEventListener("x", note("added"));
    inner.removeEventListener("x", removed);
  });
  inner.addEventListener("x", removed);
  outer.addEventListener("x", (event) => seen.push(event.composedPath().length));
  fire();
  expect(seen).toEqual([6]);
});

test("a listener's error goes to the window, and the next listener runs", () => {
  window.onerror = (message) => seen.push(message) > 0;
  inner.addEventListener("x", (event) => inner.dispatchEvent(event));
  inner.addEventListener("x", note("next"));
  fire();
  expect(seen).toEqual(["The event is being dispatched already.", "next"]);
});

test("an on* property keeps its place among the listeners, and cancels by returning false", () => {
  inner.onclick = note("replaced");
  inner.addEventListener("click", ({ defaultPrevented }) => seen.push(defaultPrevented));
  inner.onclick = () => false;
  inner.click();
  inner.onclick = null;
  inner.click();
  expect(seen).toEqual([true, false]);
});

test("click() sends a mouse event that bubbles, and an onclick attribute never runs", () => {
  window.onclick = vi.fn();
  inner.setAttribute("onclick", "event.stopPropagation()");
  inner.click();
  expect(window.onclick).toHaveBeenCalledExactlyOnceWith(expect.any(MouseEvent));
});

test("events carry their fields to a target that is no node", () => {
  const target = new (class extends EventTarget {})();
  target.addEventListener("x", (event) =>
    seen.push(event.detail, event.key, event.getModifierState?.("Shift")),
  );
  target.dispatchEvent(new CustomEvent("x", { detail: { id: 1 } }));
  target.dispatchEvent(new KeyboardEvent("x", { key: "A", shiftKey: true }));
  expect(seen).toEqual([{ id: 1 }, undefined, undefined, 0, "A", true]);
});

test("an event of Node's own is refused with the way out", () => {
  expect(() => inner.dispatchEvent(new globalThis.Event("x"))).toThrow(/the window's Event/);
});
