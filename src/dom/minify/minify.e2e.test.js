// With ALL_PAGES=1 this takes all of htmlparser-benchmark's pages, and not a sample.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright";
import { minify } from "unspool/dom";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchOptions } from "../../../scripts/browser.js";
import { root } from "../../../scripts/install.js";

const FOLDER = join(root, "node_modules/htmlparser-benchmark/files");
const files = readdirSync(FOLDER).filter((_, index) => process.env.ALL_PAGES || index % 33 === 0);

let browser, page;

beforeAll(async () => {
  // The pages name real hosts. No name resolves, and the policy stops every request before it is made.
  const options = await launchOptions();
  browser = await chromium.launch({
    ...options,
    args: [...options.args, "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
  page = await browser.newPage({ offline: true });
  await page.setContent(
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
  );
});

afterAll(() => browser?.close());

/** The text of a page and the boxes of its elements, in a frame that runs no scripts. */
const render = (source) =>
  page.evaluate((html) => {
    const frame = Object.assign(document.createElement("iframe"), {
      sandbox: "allow-same-origin",
      width: 1000,
    });
    const inner = document.body.appendChild(frame).contentDocument;
    inner.write(html);
    inner.close();
    const boxes = [...inner.querySelectorAll("[data-box]")].map((each) =>
      each.getBoundingClientRect().toJSON(),
    );
    const text = inner.documentElement.innerText;
    frame.remove();
    return { text, boxes };
  }, source);

test("text around custom elements, no-break spaces, pre and textarea renders as before", async () => {
  const html = `<!doctype html><body>
    <p data-box> one   <x-tag data-box> two </x-tag>
      <x-tag data-box>three</x-tag> &nbsp; &nbsp;four  </p>
    <pre data-box>\n\n  five   <b data-box> six </b>\n</pre>
    <div> seven  <textarea data-box>\n\n eight  </textarea>  <button data-box> nine </button> <i data-box>ten</i> </div>`;
  const before = await render(html);
  expect(before.boxes).toHaveLength(8);
  expect(minify(html)).toContain(">one <x-tag");
  expect(await render(minify(html))).toEqual(before);
});

test.each(files)("the real page %s keeps its innerText when minified", async (file) => {
  const html = readFileSync(join(FOLDER, file), "utf8").replace(/^\ufeff/, "");
  const { text } = await render(html);
  expect(text).not.toBe("");
  expect((await render(minify(html))).text).toBe(text);
});
