// The little that tests need of a browser, in three engines: open a tab, go to a page, run a function there.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { aptInstall, launchOptions, onPath } from "../../scripts/browser.js";
import { freePort } from "../../scripts/free-port.js";

/** `ENGINE=firefox` or `ENGINE=webkit` runs the tests that hold in any engine there. */
export const engine = (process.env.ENGINE || "chromium").toLowerCase();

const SIZE = { width: 1000, height: 700 };

function need(names, debian) {
  const path = onPath(...names) ?? (aptInstall(debian) ? onPath(...names) : undefined);
  if (!path)
    throw new Error(
      `ENGINE=${engine} needs ${names[0]} on PATH (on Debian: "sudo apt-get install ${debian}").`,
    );
  return path;
}

const tabOf = (page, close) => ({
  goto: (url) => page.goto(url),
  evaluate: (run, ...args) => page.evaluate(`(${run})(...${JSON.stringify(args)})`),
  close,
});

async function chromium() {
  const browser = await (await import("playwright")).chromium.launch(await launchOptions());
  return {
    async newTab() {
      const page = await browser.newPage({ viewport: SIZE });
      return tabOf(page, () => page.context().close());
    },
    close: () => browser.close(),
  };
}

async function firefox() {
  const executablePath = need(["firefox-esr", "firefox"], "firefox-esr");
  const { launch } = await import("puppeteer-core");
  const browser = await launch({
    browser: "firefox",
    executablePath,
    defaultViewport: SIZE,
    timeout: 120_000,
  });
  return {
    async newTab() {
      const page = await browser.newPage();
      return tabOf(page, () => page.close());
    },
    close: () => browser.close(),
  };
}

/** WebKitGTK has no headless mode, so it gets a display of its own. */
async function webkit() {
  const driverPath = need(["WebKitWebDriver"], "webkit2gtk-driver");
  const screen = spawn(
    need(["Xvfb"], "xvfb"),
    ["-displayfd", "3", "-screen", "0", "1280x1000x24", "-nolisten", "tcp"],
    {
      stdio: ["ignore", "ignore", "ignore", "pipe"],
    },
  );
  const [display] = await once(screen.stdio[3], "data");
  const port = await freePort();
  // Compositing in software is several times slower than painting without it.
  const env = {
    ...process.env,
    DISPLAY: `:${parseInt(display)}`,
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    NO_AT_BRIDGE: "1",
  };
  const driver = spawn(driverPath, [`--port=${port}`, "--host=127.0.0.1"], { env, stdio: "ignore" });
  const stop = () => [driver, screen].forEach((child) => child.kill());
  process.once("exit", stop);

  async function call(path, body, method = "POST") {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: body && JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }
  while (driver.exitCode === null && !(await call("/status", undefined, "GET").catch(() => false)))
    await delay(50);
  const binary = readdirSync("/usr/lib")
    .flatMap((arch) => ["4.1", "4.0"].map((api) => `/usr/lib/${arch}/webkit2gtk-${api}/MiniBrowser`))
    .find(existsSync);
  const { sessionId } = await call("/session", {
    capabilities: { alwaysMatch: { "webkitgtk:browserOptions": { binary, args: ["--automation"] } } },
  });
  const session = (path, ...rest) => call(`/session/${sessionId}${path}`, ...rest);
  const first = await session("/window", undefined, "GET");

  return {
    async newTab() {
      await session("/window", { handle: first });
      await session("/window", { handle: (await session("/window/new", { type: "window" })).handle });
      await session("/window/rect", { width: SIZE.width, height: SIZE.height + 100 });
      return {
        goto: (url) => session("/url", { url }),
        evaluate: (run, ...args) =>
          session("/execute/sync", { script: `return (${run})(...arguments)`, args }),
        close: () => session("/window", undefined, "DELETE"),
      };
    },
    close: () => session("", undefined, "DELETE").finally(stop),
  };
}

/** Resolves to `{ newTab, close }`. A tab has `goto`, `evaluate` and `close`, and only one is in use at a time. */
export function launchEngine() {
  const launch = { chromium, firefox, webkit }[engine];
  if (!launch) throw new Error(`ENGINE is "${engine}", but must be chromium, firefox or webkit.`);
  return launch();
}
