import { transformFileAsync } from "@babel/core";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { root } from "../../scripts/install.js";
import { fromSource, launchBrowser, servePage } from "../support/pages.js";

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

const reactCompiler = {
  name: "react-compiler",
  setup(bundler) {
    bundler.onLoad({ filter: /react-page\.jsx$/ }, async ({ path }) => {
      const { code } = await transformFileAsync(path, {
        plugins: ["react-compiler"],
        parserOpts: { plugins: ["jsx"] },
      });
      expect(code).toMatch(/function Feed\(\w+\) \{\s+const \$ = _c\(/);
      return { contents: code, loader: "jsx" };
    });
  },
};
const react18 = Object.fromEntries(
  ["react", "react-dom"].map((name) => [name, join(root, "test/react-18/node_modules", name)]),
);

test.each([
  ["React 19 in StrictMode", "react-page.jsx", /^19/, {}],
  ["React 18 in StrictMode", "react-page.jsx", /^18/, { alias: react18 }],
  ["the React Compiler", "react-page.jsx", /^19/, { plugins: [fromSource, reactCompiler] }],
  ["Vue", "vue-page.js", /^3/, {}],
])(
  "S16: under %s each page is asked for once, and only a real change restarts",
  async (_, fixture, version, esbuild) => {
    const site = await servePage(new URL(fixture, import.meta.url), { esbuild });
    const page = await browser.open("about:blank");
    onTestFinished(() => Promise.all([page.context().close(), site.close()]));
    page.on("console", (message) => /error|warning/.test(message.type()) && page.errors.push(message.text()));
    await page.goto(site.origin);
    const shows = (text, within = "#feed") => page.locator(within).getByText(text, { exact: true }).waitFor();
    const set = (changes) => page.evaluate((all) => window.set(all), changes);
    const asked = () =>
      page.evaluate(() => new Promise(requestAnimationFrame).then(() => requests.splice(0).sort()));

    await shows("0", "#own");
    expect(await page.evaluate("version")).toMatch(version);
    expect(await asked()).toEqual(["own 0", "pages 0"]);
    await set({ enabled: true });
    await shows("a 0");
    await shows("1000");
    expect(await asked()).toEqual(["feed 0 a"]);

    // A new callback restarts nothing, and is the one that is called next.
    await set({ tag: "b" });
    expect(await asked()).toEqual([]);
    await page.locator("#feed .unspool-list").evaluate((list) => (list.scrollTop = 40 * 46));
    await shows("b 50");
    expect(await asked()).toEqual(["feed 50 b"]);

    for (const [changes, text, request] of [
      [{ user: 2 }, "b 0", "feed 0 b"],
      [{ search: "x" }, "bx 0", "feed 0 bx"],
      [{ direction: "desc", tag: "c" }, "cx 0", "feed 0 cxdesc"],
    ]) {
      await set(changes);
      await shows(text);
      expect(await asked()).toEqual([request]);
    }

    await page.getByRole("button", { name: "Page 3", exact: true }).click();
    await shows("14", "#pages");
    expect(await asked()).toEqual(["pages 10"]);

    await page.getByText("Far").dispatchEvent("click");
    await shows("600", "#own");
    const [box, row] = await Promise.all(
      ["#own", '#own [data-key="600"]'].map((part) => page.locator(part).boundingBox()),
    );
    expect(row.y).toBeCloseTo(box.y, 0);
    expect(page.errors).toEqual([]);
  },
);
