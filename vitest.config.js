import { playwright } from "@vitest/browser-playwright";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { launchOptions } from "./scripts/browser.js";
import { root } from "./scripts/install.js";
import { engineProvider } from "./test/support/engine-provider.js";
import { engine } from "./test/support/engines.js";

// Tests import the package by its public names, which resolve to the source.
const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const alias = Object.entries(exports)
  .filter(([, target]) => target.default)
  .map(([path, target]) => ({
    find: new RegExp(`^unspool${path.slice(1)}$`),
    replacement: join(root, target.default.replace("dist", "src").replace(/js$/, "ts")),
  }));

const tests = (kind) => [`{src,test,examples}/**/*${kind}.test.{js,jsx,ts,tsx}`];
const exclude = ["**/node_modules/**"];

export default defineConfig({
  resolve: { alias },
  oxc: { jsx: { runtime: "automatic" } },
  optimizeDeps: {
    include: [
      "react",
      "react/jsx-runtime",
      "react/jsx-dev-runtime",
      "react-dom",
      "react-dom/client",
      "react-dom/server",
      "vue",
      "vue/server-renderer",
      "axe-core",
    ],
  },
  define: {
    __VUE_OPTIONS_API__: true,
    __VUE_PROD_DEVTOOLS__: false,
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: tests(""),
          exclude: [...exclude, ...tests(".browser"), ...tests(".e2e")],
        },
      },
      {
        extends: true,
        test: {
          name: "browser",
          include: tests(".browser"),
          exclude,
          sequence: { groupOrder: 1 },
          // Focus and real input belong to one page at a time.
          fileParallelism: false,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            viewport: { width: 1000, height: 700 },
            provider:
              engine === "chromium"
                ? playwright({
                    launchOptions: await launchOptions(),
                    contextOptions: { viewport: { width: 1000, height: 700 } },
                  })
                : engineProvider(),
            connectTimeout: 180_000,
            instances: [{ browser: engine }],
          },
        },
      },
      // Whole pages, driven from Node: the demo, real page loads and browser history.
      { extends: true, test: { name: "e2e", include: tests(".e2e"), exclude, sequence: { groupOrder: 2 } } },
    ],
  },
});
