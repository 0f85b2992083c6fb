import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchBrowser } from "../../../test/support/pages.js";
import { seeded } from "../../../test/support/random.js";
import { randomOperation, StackModel } from "../testing/stack-model.js";
import { openTab, serveBinding, withoutNavigationApi } from "../testing/tab.js";

let browser;
const sites = {};
beforeAll(async () => {
  browser = await launchBrowser();
  for (const name of ["react-page.jsx", "vue-page.js", "element-page.js"])
    sites[name] = await serveBinding(name);
});
afterAll(() => Promise.all([browser, ...Object.values(sites)].map((each) => each.close())));

const followLink = (tab, href) =>
  tab.evaluate((to) => {
    const link = document.body.appendChild(Object.assign(document.createElement("a"), { href: to }));
    const arrived =
      to[0] === "#" && new Promise((resolve) => addEventListener("hashchange", () => resolve()));
    link.click();
    link.remove();
    return arrived;
  }, href);

async function reload(tab) {
  await tab.reload();
  await tab.visible("h1").waitFor();
}

describe.each([
  ["with the Navigation API", undefined, 0],
  ["without the Navigation API", withoutNavigationApi, 100],
])("%s", (_, init, firstSeed) => {
  const open = (path, name = "element-page.js") => openTab(browser, sites[name].origin + path, { init });

  test.each(
    ["react-page.jsx", "vue-page.js", "element-page.js"].map((name, index) => [name, firstSeed + index]),
  )(
    "a random walk keeps the stack, the URL and the screen in agreement (%s, seed %i)",
    async (name, seed) => {
      const random = seeded(seed);
      const model = new StackModel("/item/0");
      const tab = await open("/item/0", name);
      for (let step = 0, serial = 1; step < 40; step++) {
        const kind = random.pick([
          "run",
          "run",
          "run",
          "run",
          "go",
          "go",
          "go",
          "click",
          "fragment",
          "reload",
        ]);
        if (kind === "reload") await reload(tab);
        else if (kind === "go") {
          const delta = random.int(-model.index, model.entries.length - 1 - model.index);
          model.apply(["go", delta]);
          if (delta !== 0) await tab.traverse(delta);
        } else if (kind === "run") {
          const calls = Array.from({ length: random.int(1, 4) }, () => {
            const call = randomOperation(random, model, serial++);
            model.apply(call);
            return call;
          });
          await tab.run(...calls);
        } else {
          const href = `${kind === "click" ? "/item/" : "#part"}${serial++}`;
          model.apply([kind, href]);
          await followLink(tab, href);
        }
        await tab.expectStack(...model.stack);
      }
    },
  );

  test("Back in the middle of operations still ends in agreement", async () => {
    const random = seeded(firstSeed + 7);
    const tab = await open("/item/0");
    await tab.run(...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((id) => ["push", `/item/${id}`]));
    for (let round = 10; round < 16; round++) {
      const path = () =>
        `/${random.pick(["item", "slow", "moved", "blocked"])}/${round}${random.int(0, 999)}`;
      const calls = [
        ["push", path()],
        [random.pick(["replace", "popAndPush"]), path()],
        ["push", path()],
      ];
      await tab.evaluate(async (all) => {
        const moved = new Promise((resolve) => addEventListener("popstate", resolve));
        for (const [name, to] of all) void router[name](to);
        history.back();
        await moved;
      }, calls);
      await expect
        .poll(
          () =>
            tab.evaluate(async () => {
              await router.settled();
              const shown = document.querySelector(".unspool-screen:not([hidden]) h1").textContent;
              const keys = (stack) => stack.map(({ key }) => key).join();
              return [
                shown === location.pathname,
                keys(router.state.stack) === keys(history.state.unspoolRouter.stack),
              ];
            }),
          { timeout: 20_000 },
        )
        .toEqual([true, true]);
    }
  });

  test("N1: with the first screen replaced, Forward brings nothing back and Back still leaves", async () => {
    const tab = await open("/");
    await tab.run(["push", "/item/1"], ["push", "/item/2"]);
    await tab.run(["pop"], ["pop"], ["replace", "/item/3"]);
    await tab.traverse(1);
    await tab.expectStack("/item/3");
    await tab.goBack();
    expect(tab.url()).toBe("about:blank");
  });

  test("a stack deeper than the browser's history pops to its bottom", async () => {
    const tab = await open("/");
    await tab.run(...Array.from({ length: 60 }, (_item, id) => ["push", `/item/${id}`]));
    expect(await tab.evaluate(() => history.length)).toBeLessThan(60);
    await tab.run(["popUntil", "/item/1"]);
    await tab.expectStack("/", "/item/0", "/item/1");
    await tab.run(["replace", "/item/x"], ["push", "/item/y"], ["pop"]);
    await tab.expectStack("/", "/item/0", "/item/x");
  });

  test("a search that another script writes stays with its screen, and so do that script's fields", async () => {
    const tab = await open("/");
    await tab.run(["push", "/item/1"]);
    await tab.evaluate(() => history.replaceState({ unspoolEntry: "e1" }, "", "?q=os"));
    await tab.run(["push", "/item/2"]);
    expect(await tab.evaluate(() => history.state.unspoolEntry)).toBeUndefined();
    await reload(tab);
    await tab.traverse(-1);
    await tab.expectStack("/", "/item/1?q=os");
    expect(await tab.evaluate(() => history.state.unspoolEntry)).toBe("e1");
    await tab.evaluate(() => history.pushState(history.state, "", "?q=os&page=2"));
    await tab.run(["pop"]);
    await tab.expectStack("/");
  });
});
