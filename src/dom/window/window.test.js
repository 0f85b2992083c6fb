import { createContext, runInContext } from "node:vm";
import { createWindow } from "unspool/dom";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.useRealTimers());

test("a window serves as the global of a vm context", () => {
  const context = createContext(createWindow('<p id="note"></p><b id="JSON"></b><i id="taken"></i>'));
  const script = `"use strict";
    var event = 1, taken = 2, thrown;
    try { note.append(document); } catch (error) { thrown = error instanceof DOMException; }
    try { note.appendChild(null); } catch (error) { thrown &&= error instanceof TypeError; }
    JSON.stringify([note.tagName, event, taken, thrown, [] instanceof Array, typeof absent]);`;
  expect(JSON.parse(runInContext(script, context))).toEqual(["P", 1, 2, true, true, "undefined"]);
});

test("a global that inherits from a window sets the window's handlers", () => {
  const window = createWindow();
  const handler = vi.fn();
  Object.create(window).onload = handler;
  window.dispatchEvent(new window.Event("load"));
  expect(handler).toHaveBeenCalledOnce();
});

test("windows share no named elements", () => {
  const [one, other] = [createWindow('<p id="note">'), createWindow()];
  other.document.body.append(one.note);
  expect(["note" in one, other.note.tagName]).toEqual([false, "P"]);
});

test("a frame holds its srcdoc, and one with a src stays blank", () => {
  vi.useFakeTimers();
  const { document } = createWindow();
  const loaded = [];
  document.addEventListener("load", ({ target }) => loaded.push(target.id), true);
  document.body.innerHTML = '<iframe id="a" srcdoc="<p>one"></iframe><iframe id="b" src="/page"></iframe>';
  const frames = [...document.body.children];
  expect(loaded).toEqual([]);
  vi.runAllTimers();
  expect([loaded, frames.map((frame) => frame.contentDocument.body.innerHTML)]).toEqual([
    ["a"],
    ["<p>one</p>", ""],
  ]);
  frames[0].srcdoc = "two";
  vi.runAllTimers();
  expect([loaded, frames[0].contentDocument.body.innerHTML]).toEqual([["a", "a"], "two"]);
});

test("a listener is gone as soon as its signal aborts", () => {
  const window = createWindow();
  const controller = new AbortController();
  const listener = vi.fn();
  controller.signal.addEventListener("abort", () => window.dispatchEvent(new window.Event("x")));
  window.addEventListener("x", listener, { signal: controller.signal });
  controller.abort();
  expect(listener).not.toHaveBeenCalled();
});

test("observers are called together, oldest first", async () => {
  const { document, MutationObserver } = createWindow();
  const seen = [];
  for (const name of ["head", "body"])
    new MutationObserver(() => seen.push(name)).observe(document[name], { attributes: true });
  document.body.id = "a";
  const between = Promise.resolve().then(() => seen.push("promise"));
  document.head.id = "b";
  await between;
  expect(seen).toEqual(["head", "body", "promise"]);
});

test("observing a node again lets go of what was removed from it", () => {
  const { document, MutationObserver } = createWindow("<p>");
  const paragraph = document.body.firstChild;
  const observer = new MutationObserver(() => {});
  const observe = () => observer.observe(document.body, { attributes: true, subtree: true });
  observe();
  paragraph.remove();
  paragraph.id = "seen";
  observe();
  paragraph.title = "unseen";
  expect(observer.takeRecords().map((record) => record.attributeName)).toEqual(["id"]);
});
