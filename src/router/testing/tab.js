// Drives a test page from Node.
import { expect, onTestFinished } from "vitest";
import { servePage } from "../../../test/support/pages.js";

export const serveBinding = (name, options) => servePage(new URL(name, import.meta.url), options);

export const withoutNavigationApi = () => Object.defineProperty(window, "navigation", { value: undefined });

function observe() {
  const shown = [...document.querySelectorAll(".unspool-screen")].filter((screen) =>
    screen.checkVisibility(),
  );
  return {
    stack: window.router.state.stack.map((location) => location.href),
    url: location.pathname + location.search + location.hash,
    shown: shown.map((screen) => screen.querySelector("h1").textContent),
  };
}

/** Opens a page for one test, which fails if the page throws or logs a warning. */
export async function openTab(browser, url, { init } = {}) {
  const page = await browser.open("about:blank", { init });
  page.on("console", (message) => /error|warning/.test(message.type()) && page.errors.push(message.text()));
  onTestFinished(async () => {
    await page.context().close();
    expect(page.errors).toEqual([]);
  });
  await page.goto(url);

  const settled = () => page.evaluate(() => router.settled());
  return Object.assign(page, {
    /** Calls the router's operations in one tick, each as `[name, ...arguments]`, and waits for them. */
    run: (...calls) =>
      page.evaluate((all) => {
        for (const [name, ...args] of all) void router[name](...args);
        return router.settled();
      }, calls),

    /** Moves through the history behind the router's back, as the browser's buttons do. */
    async traverse(delta) {
      await page.evaluate((by) => {
        history.go(by);
        return new Promise((resolve) => addEventListener("popstate", () => resolve(), { once: true }));
      }, delta);
      await settled();
    },

    /** Checks that the stack, the address bar and the one visible screen all say the same. */
    async expectStack(...stack) {
      await settled();
      expect(await page.evaluate(observe)).toEqual({ stack, url: stack.at(-1), shown: [stack.at(-1)] });
    },

    visible: (selector) => page.locator(`.unspool-screen:not([hidden]) ${selector}`),
  });
}
