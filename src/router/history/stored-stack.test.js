import { createMemoryHistory, createRouter } from "unspool/router";
import { expect, test } from "vitest";
import { paths, setup } from "../testing/setup.js";

async function open(href, state) {
  const history = createMemoryHistory(href);
  history.replace(href, state);
  const router = createRouter({ history });
  await router.start();
  return { router, history };
}

test("a stack stored by version 1 opens", async () => {
  const { router } = await open("/cities/7?tab=map", {
    unspoolRouter: {
      version: 1,
      stack: [
        { key: "k1", href: "/", at: 0 },
        { key: "k2", href: "/cities/7", state: { from: "feed" }, at: 2 },
      ],
    },
  });
  expect(router.state.stack).toMatchObject([
    { key: "k1", pathname: "/" },
    { key: "k2", pathname: "/cities/7", search: "?tab=map", state: { from: "feed" } },
  ]);
});

const [first, second] = [
  { key: "k1", href: "/", at: 0 },
  { key: "k2", href: "/a", at: 1 },
];
const stored = (...stack) => ({ unspoolRouter: { version: 1, stack } });

test.each([
  ["text", "hello"],
  ["another router's", { idx: 3, usr: null }],
  ["of a later version", { unspoolRouter: { version: 2, stack: [first, second] } }],
  ["null", { unspoolRouter: null }],
  ["empty", stored()],
  ["holed", stored(null, second)],
  ["out of order", stored({ ...first, at: 5 }, second)],
  ["with a key twice", stored({ ...first, key: "k2" }, second)],
  ["with a script for an address", stored({ ...first, href: "javascript:void 0" }, second)],
  ["for another path", stored(first, { ...second, href: "/b" })],
])("state that is %s means a new visit", async (_, state) => {
  const { router } = await open("/a", state);
  expect([paths(router), router.canPop()]).toEqual([["/a"], false]);
  await router.navigate("/b");
  await router.pop();
  expect(paths(router)).toEqual(["/a"]);
});

test("others' fields stay with their screen, and no new screen inherits them", async () => {
  const { router, history } = await open("/a", { unspoolEntry: "e1" });
  await router.replace("?q=1", { state: 1 });
  await router.navigate("/b");
  expect(history.state).not.toHaveProperty("unspoolEntry");
  await router.pop();
  expect(history.state.unspoolEntry).toBe("e1");
  await router.replace("/c");
  expect(history.state).not.toHaveProperty("unspoolEntry");
});

test("the stack survives a script that wipes the entry's state", async () => {
  const { router, history } = await setup({ stack: ["/", "/a"] });
  history.replace("/a?q=os", null);
  await router.navigate("/b");
  await router.pop();
  expect(paths(router)).toEqual(["/", "/a?q=os"]);
});

test("pop steps over entries that another script pushed", async () => {
  const { router, history } = await setup({ stack: ["/", "/a"] });
  history.push("/a?page=2", history.state);
  history.push("/a?page=3", null);
  await router.pop();
  expect([paths(router), history.behind]).toEqual([["/"], 0]);
});

test("an entry holds at most 100 screens, and Back still finds the older ones", async () => {
  const stack = Array.from({ length: 130 }, (_, index) => `/${index}`);
  const { router, go } = await setup({ stack });
  expect(paths(router)).toEqual(stack.slice(30));
  await go(-120);
  expect(paths(router)).toEqual(stack.slice(0, 10));
});

test("large states are not copied into every entry, and come back with their screens", async () => {
  const { router, history, reload } = await setup();
  for (const name of "abcdefgh") await router.navigate(`/${name}`, { state: name.repeat(200_000) });
  expect(JSON.stringify(history.state).length).toBeLessThan(700_000);
  const reloaded = await reload();
  await reloaded.popUntil("/a");
  expect(reloaded.state.location.state).toBe("a".repeat(200_000));
});

test.each([
  ["throws", () => JSON.parse("")],
  ["is ignored", () => {}],
])("when a write %s, as past a browser's rate limit, nothing changes", async (_, push) => {
  const { router, history } = await setup({ stack: ["/", "/a", "/b"] });
  history.push = push;
  await expect(router.pushAndRemoveUntil("/c", "/")).rejects.toThrow("refused to change its history");
  expect([paths(router), history.href]).toEqual([["/", "/a", "/b"], "/b"]);
});
