// Whole pages for *.e2e.test.js files: a fixture is bundled, served and opened in Chromium.
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright";
import { launchOptions } from "../../scripts/browser.js";
import { root } from "../../scripts/install.js";

const SCRIPT = "/__fixture.js";
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

export const fromSource = {
  name: "unspool-from-source",
  setup(bundler) {
    bundler.onResolve({ filter: /^unspool(\/|$)/ }, ({ path }) => {
      const target = exports[path.replace("unspool", ".")]?.default;
      return target && { path: join(root, target.replace("dist", "src").replace(/js$/, "ts")) };
    });
  },
};

/** One module that holds `entry` (a path or a file URL) and all that it imports, in development mode. */
export async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry instanceof URL ? fileURLToPath(entry) : entry],
    absWorkingDir: root,
    bundle: true,
    write: false,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    plugins: [fromSource],
    define: {
      "process.env.NODE_ENV": '"development"',
      __VUE_OPTIONS_API__: "true",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
    ...options,
  });
  return outputFiles[0].text;
}

/**
 * Serves a page that runs `entry` at every path, on a free port of 127.0.0.1.
 *
 * `handle(request, response, url)` sees each request first, and returns true if it answers it.
 * `head` and `body` are the page's HTML; `esbuild` overrides the bundler's options.
 */
export async function servePage(entry, { handle, head = "", body = '<div id="app"></div>', esbuild } = {}) {
  const script = await bundle(entry, esbuild);
  const html = `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Fixture</title>
<link rel="icon" href="data:,">${head}<script type="module" src="${SCRIPT}"></script></head><body>${body}</body></html>`;

  const server = createServer(async (request, response) => {
    const url = new URL(`http://${request.headers.host}${request.url}`);
    if (await handle?.(request, response, url)) return;
    const [type, content] = url.pathname === SCRIPT ? ["text/javascript", script] : ["text/html", html];
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));

  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** Launches Chromium. Each `open` is a new tab with a history and a storage of its own. */
export async function launchBrowser() {
  const browser = await chromium.launch(await launchOptions());
  return {
    /**
     * Resolves to a Playwright page, whose `errors` collects uncaught errors.
     * `init` runs in each document before its scripts; other options go to the browser context.
     */
    async open(url, { init, ...context } = {}) {
      const page = await browser.newPage({ viewport: { width: 1000, height: 700 }, ...context });
      const errors = [];
      page.on("pageerror", (error) => errors.push(error));
      if (init) await page.addInitScript(init);
      await page.goto(url);
      return Object.assign(page, { errors });
    },
    close: () => browser.close(),
  };
}
