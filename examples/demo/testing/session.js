import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchBrowser } from "../../../test/support/pages.js";
import { startDemo } from "./demo.js";

/** A demo and a browser for the tests of one file. An uncaught error or a breach of the CSP fails a test. */
export function useDemo(env) {
  const pages = [];
  const init = () =>
    addEventListener("securitypolicyviolation", (event) => reportError(new Error(event.violatedDirective)));
  let browser;
  const demo = {
    async open(path, options) {
      const page = await browser.open(demo.origin + path, { init, ...options });
      pages.push(page);
      return page;
    },
  };

  beforeAll(async () => {
    Object.assign(demo, await startDemo(env));
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const opened = pages.splice(0);
    await Promise.all(opened.map((page) => page.close()));
    expect(opened.flatMap((page) => page.errors)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), demo.stop?.()]));
  return demo;
}
