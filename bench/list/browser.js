// Bundles an adapter for production, and opens it in a fresh page of headless Chromium.
import { build } from "esbuild";
import { chromium } from "playwright";
import { launchOptions } from "../../scripts/browser.js";
import { root } from "../../scripts/install.js";

const STYLE = `
  body { margin: 0; overflow: hidden }
  #list { width: 800px; height: 600px }
  .row { box-sizing: border-box; width: 100%; padding: 4px 8px; border-bottom: 1px solid #ccc; overflow: hidden; font: 14px/18px sans-serif }
  .row > * { margin-right: 8px }
  .row footer { display: flex; flex-wrap: wrap; gap: 4px }
  .row footer div { padding: 0 4px; border-radius: 4px; background: #eee }`;
const TIME_LIMIT = 90_000;

/** Unspool comes from its built package, and everything shares the one React beside it. */
export const fromPackage = (folder) => ({
  name: "from-package",
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^(unspool|react|react-dom|vue)(\/|$)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : resolve(path, { kind, resolveDir: folder, pluginData: true }),
    );
  },
});

export async function bundle(adapter, { folder = root, minify = true } = {}) {
  const contents = `import * as adapter from "./adapters/${adapter}";
    import { createLab } from "./page/lab.js";
    window.lab = createLab(adapter);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify,
    write: false,
    outdir: "out",
    jsx: "automatic",
    plugins: [fromPackage(folder)],
    define: {
      "process.env.NODE_ENV": '"production"',
      __VUE_OPTIONS_API__: "true",
      __VUE_PROD_DEVTOOLS__: "false",
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "false",
    },
  });
  const [script, style] = outputFiles.map(({ text }) => text);
  return { script, style };
}

export async function launch() {
  const options = await launchOptions();
  return chromium.launch({ ...options, args: [...options.args, "--disable-gpu"] });
}

/** Runs `measure` with a page that holds the bundle. `lab` has the methods of page/lab.js. */
export async function inPage(browser, { script, style = "" }, measure) {
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  const call = (name) => (argument) =>
    page.evaluate(([name, argument]) => window.lab[name](argument), [name, argument]);
  const lab = new Proxy({}, { get: (_, name) => call(name) });
  let timer;
  const failure = new Promise((_, reject) => {
    timer = setTimeout(reject, TIME_LIMIT, new Error(`No result after ${TIME_LIMIT / 1000} s`));
    page.on("pageerror", reject);
  });
  async function work() {
    await page.setContent(`<!doctype html><style>${style}${STYLE}</style><div id="list"></div>`);
    await page.addScriptTag({ content: script });
    const cdp = await page.context().newCDPSession(page);
    await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
    return measure({ lab, cdp });
  }
  try {
    return await Promise.race([work(), failure]);
  } finally {
    clearTimeout(timer);
    await page.close();
  }
}
