import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser } from "../../test/support/pages.js";
import { openTab, serveBinding } from "./testing/tab.js";

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

describe.each(["react-page.jsx", "vue-page.js", "element-page.js"])("%s", (fixture) => {
  let site;
  beforeAll(async () => void (site = await serveBinding(fixture)));
  afterAll(() => site.close());
  const open = (path, options) => openTab(browser, site.origin + path, options);

  test("a link pushes a screen with its parameters and title, over one that is hidden, inert and kept", async () => {
    const tab = await open("/");
    await tab.visible("input").fill("draft");
    await tab.visible(".next b").click();
    await tab.expectStack("/", "/item/next");
    expect(await tab.title()).toBe("Item next");
    expect(await tab.visible("h1").evaluate((h1) => ({ ...h1.dataset }))).toMatchObject({
      path: "/item/:id",
      id: "next",
    });
    const flags = await tab.$$eval(".unspool-screen", (all) =>
      all.map((screen) => [screen.hidden, screen.inert]),
    );
    expect(flags).toEqual([
      [true, true],
      [false, false],
    ]);
    expect(await tab.evaluate(() => document.activeElement.matches(".unspool-screen:not([hidden])"))).toBe(
      true,
    );

    await tab.traverse(-1);
    await tab.expectStack("/");
    expect([await tab.title(), await tab.visible("input").inputValue()]).toEqual(["Home", "draft"]);
    expect(await tab.evaluate(() => [document.activeElement.className, mounted, heard])).toEqual([
      "next",
      ["/", "/item/next"],
      ["/ didPush", "/ didPushNext", "/item/next didPush", "/item/next didPop", "/ didPopNext"],
    ]);
  });

  test.each([false, true])(
    "an uncovered screen is never painted at another place (transitions: %s)",
    async (transitions) => {
      const tab = await open("/", { init: `window.routerOptions = { transitions: ${transitions} }` });
      await tab.evaluate(async () => {
        await router.settled();
        document.head.insertAdjacentHTML("beforeend", "<style>* { scroll-behavior: smooth }</style>");
        const pane = document.querySelector(".pane");
        pane.scrollTo({ top: 300, behavior: "instant" });
        scrollTo({ top: 1200, behavior: "instant" });
        await router.navigate("/item/1");
        // As in the engines that forget the position of what is not displayed.
        const screen = pane.closest(".unspool-screen");
        screen.hidden = false;
        pane.scrollTo({ top: 0, behavior: "instant" });
        screen.hidden = true;

        window.painted = new Set();
        const sample = () => {
          if (pane.checkVisibility()) painted.add(`${scrollY} ${pane.scrollTop}`);
          requestAnimationFrame(sample);
        };
        sample();
      });
      expect(await tab.evaluate(() => scrollY)).toBe(0);
      await tab.traverse(-1);
      await tab.waitForFunction(() => painted.size > 0);
      expect(await tab.evaluate(() => [...painted])).toEqual(["1200 300"]);
    },
  );

  test("N1: after two pops and a replace in one tick, Forward brings nothing back", async () => {
    const tab = await open("/");
    await tab.run(["push", "/item/1"], ["push", "/item/2"], ["push", "/item/3"]);
    await tab.run(["pop"], ["pop"], ["replace", "/item/4"]);
    await tab.expectStack("/", "/item/4");
    expect(await tab.evaluate(() => navigation.canGoForward)).toBe(false);
    await tab.traverse(-1);
    await tab.expectStack("/");
    await tab.traverse(1);
    await tab.expectStack("/", "/item/4");
  });

  test("N2: a reload brings back the stack, its state and the scroll; a link starts a new stack", async () => {
    const tab = await open("/");
    await tab.run(["push", "/item/1", { state: "one" }], ["push", "/item/2", { state: "two" }]);
    await tab.evaluate(() => scrollTo(0, 900));
    await tab.reload();
    await tab.visible("h1").waitFor();
    await tab.expectStack("/", "/item/1", "/item/2");
    expect([await tab.visible("h1").getAttribute("data-state"), await tab.evaluate(() => scrollY)]).toEqual([
      "two",
      900,
    ]);
    await tab.run(["pop"]);
    await tab.expectStack("/", "/item/1");
    expect(await tab.visible("h1").getAttribute("data-state")).toBe("one");

    await tab.goto(`${site.origin}/item/2`);
    await tab.visible("h1").waitFor();
    await tab.expectStack("/item/2");
    expect(await tab.evaluate(() => router.canPop())).toBe(false);
  });

  test("a screen's guard blocks the browser's Back, and the page does not move", async () => {
    const tab = await open("/");
    await tab.run(["push", "/item/1"]);
    await tab.evaluate(() => ((window.isDirty = true), scrollTo(0, 500)));
    await tab.traverse(-1);
    await tab.expectStack("/", "/item/1");
    expect(await tab.evaluate(() => ((window.isDirty = false), scrollY))).toBe(500);
    await tab.traverse(-1);
    await tab.expectStack("/");
  });

  test("a lazy first screen shows when its code arrives, and an unknown path is not found", async () => {
    const tab = await open("/lazy");
    await tab.waitForFunction(() => window.finishLoading);
    expect(await tab.locator("h1").count()).toBe(0);
    await tab.evaluate(() => finishLoading());
    await tab.expectStack("/lazy");
    await tab.run(["push", "/no/100%"]);
    await tab.expectStack("/lazy", "/no/100%");
    expect(await tab.title()).toBe("Not found");
  });

  test("a prerendered screen mounts once, ahead of time, unless its guard objects", async () => {
    const tab = await open("/", { init: "window.prerender = true" });
    await tab.waitForFunction(() => mounted.includes("/early"));
    await tab.expectStack("/");
    await tab.run(["push", "/early", { state: "hello" }]);
    await tab.expectStack("/", "/early");
    expect(await tab.visible("h1").getAttribute("data-state")).toBe("hello");
    expect(await tab.evaluate(() => [mounted, heard.at(-1)])).toEqual([["/", "/early"], "/early didPush"]);
  });

  test("covered screens past the limit unmount, and return to the window's position", async () => {
    const tab = await open("/");
    await tab.visible("h1").evaluate(() => scrollTo(0, 700));
    await tab.run(...[1, 2, 3, 4, 5].map((id) => ["push", `/item/${id}`]));
    expect(await tab.locator("h1").allTextContents()).toEqual(["/item/2", "/item/3", "/item/4", "/item/5"]);
    await tab.run(["popUntil", "/"]);
    await tab.expectStack("/");
    expect(await tab.evaluate(() => scrollY)).toBe(700);
  });
});
