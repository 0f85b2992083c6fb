import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "../../../test/support/pages.js";
import { openTab, serveBinding } from "../testing/tab.js";

let browser, site;
beforeAll(async () => {
  browser = await launchBrowser();
  site = await serveBinding("element-page.js");
});
afterAll(() => Promise.all([browser.close(), site.close()]));
const open = (path, init) => openTab(browser, site.origin + path, { init });

test("only a plain click on a link within the application is taken from the browser", async () => {
  const tab = await open("/app/", 'window.routerOptions = { base: "/app" }');
  const taken = await tab.evaluate(async () => {
    await router.settled();
    const plain = '<a href="/app/item/1">';
    const cases = {
      ctrl: [plain, { ctrlKey: true }],
      meta: [plain, { metaKey: true }],
      shift: [plain, { shiftKey: true }],
      alt: [plain, { altKey: true }],
      middle: [plain, { button: 1 }],
      target: ['<a href="/app/item/1" target="_blank">'],
      download: ['<a href="/app/item/1" download>'],
      external: ['<a href="/app/item/1" rel="noopener EXTERNAL">'],
      origin: [`<a href="https://${location.host}/app/item/1">`],
      fragment: ['<a href="#end">'],
      top: ['<a href="#">'],
      outside: ['<a href="/application">'],
      malformed: ['<a href="http://">'],
      plain: [plain],
      self: ['<a href="2" target="_SELF" data-replace>'],
      svg: ['<svg><a href="/app/item/3"></a></svg>'],
    };
    const names = [];
    for (const [name, [html, keys]] of Object.entries(cases)) {
      const root = document.body.appendChild(document.createElement("p")).attachShadow({ mode: "open" });
      root.innerHTML = html;
      // Runs after the router's listener, and keeps the browser from going anywhere.
      const note = (event) => (event.defaultPrevented ? names.push(name) : event.preventDefault());
      addEventListener("click", note, { once: true });
      const click = new MouseEvent("click", { bubbles: true, cancelable: true, composed: true, ...keys });
      root.querySelector("a").dispatchEvent(click);
      await router.settled();
    }
    return names;
  });
  expect(taken).toEqual(["plain", "self", "svg"]);
  await tab.expectStack("/app/", "/app/item/2", "/app/item/3");
});

test("a click that the application has prevented goes nowhere", async () => {
  const tab = await open("/");
  await tab.evaluate(() => document.addEventListener("click", (event) => event.preventDefault()));
  await tab.visible(".next").click();
  await tab.expectStack("/");
});

const endTop = (tab) =>
  tab.visible("#end").evaluate((end) => Math.trunc(Math.abs(end.getBoundingClientRect().top)));

test("a new screen opens at its own fragment, though a covered one has the same id", async () => {
  const tab = await open("/");
  await tab.run(["push", "/item/1#end"]);
  expect(await endTop(tab)).toBe(0);
});

test("a link to a fragment scrolls to the visible screen's, and Back returns", async () => {
  const tab = await open("/");
  await tab.run(["push", "/item/1"]);
  await tab.visible(".next").evaluate((link) => {
    scrollTo(0, 40);
    link.href = "#end";
    link.click();
  });
  await tab.waitForFunction(() => router.state.location.hash);
  await tab.expectStack("/", "/item/1#end");
  expect(await endTop(tab)).toBe(0);
  await tab.traverse(-1);
  expect(await tab.evaluate(() => scrollY)).toBe(40);
});

test("a new search moves neither the page nor the focus", async () => {
  const tab = await open("/");
  await tab.visible("input").focus();
  await tab.evaluate(() => scrollTo(0, 300));
  await tab.run(["replace", "?q=os"]);
  expect(await tab.evaluate(() => [scrollY, document.activeElement.localName])).toEqual([300, "input"]);
});

test("a scrolling element around the screens is treated as the window is", async () => {
  const tab = await open("/");
  const top = () => tab.evaluate(() => app.scrollTop);
  await tab.visible("h1").evaluate(() => {
    app.style = "height: 400px; overflow: auto";
    app.scrollTop = 800;
  });
  await tab.run(["push", "/item/1"]);
  expect(await top()).toBe(0);
  await tab.traverse(-1);
  expect(await top()).toBe(800);
});

test.each([
  ["of version 1 is restored", '{"version":1,"places":[["k1",[[0,640]]]]}', 640],
  ["that is corrupt is ignored", '{"version":1,"places":[["k1",[null]],', 0],
])("a stored scroll position %s", async (_, stored, top) => {
  const state = '{ unspoolRouter: { version: 1, stack: [{ key: "k1", href: "/", at: 0 }] } }';
  const store = `sessionStorage["unspool:router-scroll"] = '${stored}'; history.replaceState(${state}, "")`;
  const tab = await open("/", `if (location.host) { ${store} }`);
  await tab.expectStack("/");
  expect(await tab.evaluate(() => scrollY)).toBe(top);
});

function recordTransitions() {
  window.routerOptions = { transitions: undefined };
  window.transitions = [];
  const start = Document.prototype.startViewTransition;
  Document.prototype.startViewTransition = function (update) {
    transitions.push(this.documentElement.dataset.unspoolTransition);
    return start.call(this, update);
  };
  // Only a real swipe sets it.
  Object.defineProperty(PopStateEvent.prototype, "hasUAVisualTransition", { get: () => window.isSwipe });
}

test("N3: screens change in a view transition, except after a swipe that has already animated", async () => {
  const tab = await open("/", recordTransitions);
  await tab.run(["push", "/item/1"], ["push", "/item/2"], ["replace", "?q=1"]);
  await tab.traverse(-1);
  await tab.evaluate(() => (window.isSwipe = true));
  await tab.traverse(-1);
  await tab.expectStack("/");
  expect(await tab.evaluate(() => transitions)).toEqual(["push", "push", "pop"]);
  await tab.waitForFunction(() => !document.documentElement.dataset.unspoolTransition);
});

test("a reader who asks for less motion gets no transition", async () => {
  const tab = await open("/", recordTransitions);
  await tab.emulateMedia({ reducedMotion: "reduce" });
  await tab.run(["push", "/item/1"]);
  await tab.expectStack("/", "/item/1");
  expect(await tab.evaluate(() => transitions)).toEqual([]);
});
