// Lets Vitest run browser tests in the engines that Playwright cannot drive without its own builds of them.
import { defineBrowserProvider } from "@vitest/browser";
import { engine, launchEngine } from "./engines.js";

export const engineProvider = () =>
  defineBrowserProvider({
    name: engine,
    providerFactory() {
      let launching;
      return {
        name: engine,
        supportsParallelism: false,
        getCommandsContext: () => ({}),
        async openPage(_session, url) {
          const browser = await (launching ??= launchEngine());
          await (await browser.newTab()).goto(url);
        },
        close: async () => (await launching)?.close(),
      };
    },
  });
