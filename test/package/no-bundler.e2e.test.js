// The built files, served as they are under a strict Content-Security-Policy.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fromArray } from "unspool";
import { pageHandler } from "unspool/server";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { entryPoints } from "../../scripts/entry-points.js";
import { root } from "../../scripts/install.js";
import { launchBrowser } from "../support/pages.js";

const POLICY = "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
const TYPES = { ".js": "text/javascript", ".css": "text/css" };

const cities = Array.from({ length: 2000 }, (_, id) => ({ id, name: `City ${id}` }));
const api = pageHandler(fromArray(cities, { search: ["name"] }), { secret: "s".repeat(32) });

const BODY = `
  <unspool-search for="list"></unspool-search>
  <unspool-list id="list" src="/api" restore="list"><template><a href="/{id}">{name}</a></template></unspool-list>
  <unspool-table src="/api" selectable columns='["id", {"field": "name", "edit": true, "filter": true}]'></unspool-table>`;

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

async function open({ main, importMap }) {
  // An import map can only be inline, so the policy names it by its hash.
  const hash = importMap && createHash("sha256").update(importMap).digest("base64");
  const policy = importMap ? `${POLICY}; script-src 'self' 'sha256-${hash}'` : POLICY;
  const files = {
    "/": `<!doctype html>${importMap ? `<script type="importmap">${importMap}</script>` : ""}
      <link rel="stylesheet" href="/dist/styles.css"><link rel="stylesheet" href="/page.css">
      <script type="module" src="/main.js"></script>${BODY}`,
    "/page.css": "unspool-list, unspool-table { height: 300px }",
    "/main.js": main,
  };
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const { pathname } = url;
    let body = files[pathname];
    if (pathname === "/api") body = await (await api(new Request(url))).text();
    if (pathname.startsWith("/dist/")) body = await readFile(join(root, pathname)).catch(() => undefined);
    const type = pathname === "/api" ? "application/json" : (TYPES[extname(pathname)] ?? "text/html");
    response
      .writeHead(body ? 200 : 404, { "content-type": type, "content-security-policy": policy })
      .end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  const page = await browser.open(`http://127.0.0.1:${server.address().port}`, {
    init: () => {
      window.violations = [];
      addEventListener("securitypolicyviolation", (event) =>
        violations.push(`${event.effectiveDirective} ${event.blockedURI}`),
      );
    },
  });
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  return page;
}

const imports = Object.fromEntries(entryPoints.map(({ name, file }) => [name, file.slice(1)]));

test.each([
  [
    "a path into dist",
    { main: 'import { defineElements } from "/dist/elements/index.js"; defineElements();' },
  ],
  [
    "an import map",
    {
      importMap: JSON.stringify({ imports }),
      main: `import "unspool"; import "unspool/viewport"; import "unspool/table"; import "unspool/router";
        import { defineElements } from "unspool/elements"; defineElements();`,
    },
  ],
])("by %s, a list and a table work under a strict policy", async (_, options) => {
  const page = await open(options);
  const [list, table] = [page.locator("unspool-list"), page.locator("unspool-table")];

  await list.getByText("City 0", { exact: true }).waitFor();
  await list.evaluate((element) => element.scrollToIndex(1500));
  await list.getByText("City 1500").waitFor();
  expect(await list.evaluate((element) => element.scrollTop)).toBeGreaterThan(10_000);
  await page.locator("unspool-search input").fill("city 77");
  await list.getByText("City 770").waitFor();

  await table.getByText("City 1", { exact: true }).dblclick();
  await page.keyboard.type("Oslo\n");
  await table.getByRole("gridcell", { name: "Oslo" }).waitFor();
  await table.locator('[role=columnheader][data-column="name"] [aria-haspopup]').first().click();
  await table.locator(".unspool-popup").waitFor();
  await page.keyboard.press("Escape");
  await table.evaluate((element) => element.scrollToIndex(1500));
  await table.getByText("City 1500").waitFor();

  expect(page.errors).toEqual([]);
  // One breach on purpose shows that the policy holds, and that all before it have been reported.
  await page.evaluate(() => document.body.setAttribute("style", "color: red"));
  await expect.poll(() => page.evaluate(() => violations)).toEqual(["style-src-attr inline"]);
});
