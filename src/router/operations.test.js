import { createMemoryHistory, createRouter } from "unspool/router";
import { expect, test } from "vitest";
import { seeded } from "../../test/support/random.js";
import { active, paths, setup } from "./testing/setup.js";
import { randomOperation, StackModel, walkRoutes } from "./testing/stack-model.js";

test("push resolves to the value given to pop", async () => {
  const { router } = await setup();
  const { push, pop } = router;
  const picked = push("/pick");
  await pop("oslo");
  expect(await picked).toBe("oslo");
  expect(paths(router)).toEqual(["/"]);
});

test("push resolves to nothing when its screen leaves by Back, replace or popUntil", async () => {
  const { router, go } = await setup();
  const results = [router.push("/a"), router.push("/b"), router.push("/c"), router.push("/d")];
  await router.settled();
  await go(-1);
  await router.replace("/e");
  await router.popUntil("/");
  expect(await Promise.all(results)).toEqual([undefined, undefined, undefined, undefined]);
});

test("popAndPush hands its result to whoever pushed", async () => {
  const { router } = await setup();
  const picked = router.push("/a");
  await router.popAndPush("/b", { result: 7, state: { from: "a" } });
  expect(await picked).toBe(7);
  expect(paths(router)).toEqual(["/", "/b"]);
  expect(router.state.location.state).toEqual({ from: "a" });
});

test("the last screen is never popped", async () => {
  const { router } = await setup();
  expect([router.canPop(), await router.pop(), await router.maybePop()]).toEqual([false, false, false]);
  expect(paths(router)).toEqual(["/"]);
});

test("a double press of a Back button pops once", async () => {
  const { router } = await setup({ stack: ["/", "/a", "/b"] });
  expect(await Promise.all([router.maybePop(), router.maybePop()])).toEqual([true, false]);
  expect(paths(router)).toEqual(["/", "/a"]);
  expect(await router.maybePop()).toBe(true);
});

test.each([
  ["a pathname", "/cities/1/", 2],
  ["a pattern", "/cities/:id", 3],
  ["a test", (location) => location.search === "?tab=map", 2],
  ["nothing on the stack", "/nowhere", 1],
])("popUntil takes %s", async (_, until, depth) => {
  const stack = ["/", "/cities/1?tab=map", "/cities/2", "/about"];
  const { router, history } = await setup({ stack, routes: [{ path: "/cities/:id" }] });
  await router.popUntil(until);
  expect(paths(router)).toEqual(stack.slice(0, depth));
  expect(history.href).toBe(stack[depth - 1]);
});

test("after pushAndRemoveUntil has removed everything, neither Back nor Forward finds a screen", async () => {
  const { router, go, history } = await setup({ stack: ["/", "/a", "/b"] });
  await router.pushAndRemoveUntil("/login", () => false);
  for (const delta of [1, 2, -1]) {
    await go(delta);
    expect([paths(router), history.href]).toEqual([["/login"], "/login"]);
  }
});

test("a new search or state keeps the screen, and a new path does not", async () => {
  const { router } = await setup({ stack: ["/", "/a"] });
  const { key } = router.state.location;
  await router.navigate("?q=os", { replace: true, state: 1 });
  expect(router.state.location).toMatchObject({ key, pathname: "/a", search: "?q=os", state: 1 });
  await router.replace("/b");
  expect(router.state.location.key).not.toBe(key);
  expect(router.state.location.state).toBeUndefined();
});

test("navigating to the current address adds nothing, and to a fragment adds no screen", async () => {
  const { router, go } = await setup({ stack: ["/", "/a", "/a", "#one", "#two"] });
  expect(paths(router)).toEqual(["/", "/a#two"]);
  await go(-1);
  expect(paths(router)).toEqual(["/", "/a#one"]);
  await router.pop();
  expect(paths(router)).toEqual(["/"]);
});

test("state is copied when the operation is called", async () => {
  const { router } = await setup();
  const state = { when: new Date(0), tags: new Set(["a"]) };
  const done = router.navigate("/a", { state });
  state.tags.add("b");
  await done;
  expect(router.state.location.state).toEqual({ when: new Date(0), tags: new Set(["a"]) });
});

test.each([
  [{ run() {} }, /cannot store this state/],
  ["x".repeat(600_000), /may hold about 500000/],
])("state that cannot be stored is refused before anything moves (%#)", async (state, message) => {
  const { router, history } = await setup({ stack: ["/", "/a"] });
  await expect(router.pushAndRemoveUntil("/b", "/", { state })).rejects.toThrow(message);
  expect([paths(router), history.href]).toEqual([["/", "/a"], "/a"]);
});

test("screens hear each change in order", async () => {
  const { router } = await setup();
  const heard = [];
  const listen = () => {
    const { key, pathname } = router.state.location;
    router.onScreenEvent(key, (event) => heard.push(`${pathname} ${event}`));
  };
  listen();
  await router.navigate("/a");
  listen();
  await router.replace("/b");
  listen();
  await router.pop();
  expect(heard.join()).toBe("/ didPush,/ didPushNext,/a didPush,/a didPop,/b didPush,/b didPop,/ didPopNext");
});

test("a listener that throws is reported, and the navigation ends", async () => {
  const { router, errors } = await setup({ stack: ["/", "/a"] });
  router.onScreenEvent(router.state.location.key, (event) => {
    if (event === "didPop") throw new Error("oops");
  });
  await router.pop();
  expect([paths(router), errors.map(String)]).toEqual([["/"], ["Error: oops"]]);
});

test("only the nearest covered screens stay mounted, and an older one mounts again when uncovered", async () => {
  const { router } = await setup({ stack: ["/", "/a", "/b", "/c"], keepAlive: 1 });
  const mounted = () => router.screens().map((screen) => screen.location.pathname);
  expect(mounted()).toEqual(["/b", "/c"]);
  await router.popUntil("/a");
  expect([mounted(), active(router).event]).toEqual([["/a"], "didPopNext"]);
});

test("creating a router writes nothing, and with no history on a server it says what to pass", () => {
  const history = createMemoryHistory("https://example.com/a?b#c");
  const router = createRouter({ history, routes: [{ path: "/a" }] });
  expect([active(router).location.href, history.state]).toEqual(["/a?b#c", null]);
  expect(() => createRouter()).toThrow(/createMemoryHistory/);
});

test.each([1, 2, 3, 4, 5])("a random walk in memory agrees with a simple model (seed %i)", async (seed) => {
  const random = seeded(seed);
  const site = await setup({ stack: ["/item/0"], routes: walkRoutes, keepAlive: 2 });
  const model = new StackModel("/item/0");
  let { router } = site;
  for (let step = 0, serial = 1; step < 300; step++) {
    if (random.chance(0.1)) router = await site.reload();
    else if (random.chance(0.25)) {
      const delta = random.int(-model.index, model.entries.length - 1 - model.index);
      model.apply(["go", delta]);
      await site.go(delta);
    } else {
      for (let count = random.int(1, 4); count > 0; count--) {
        const [name, ...args] = randomOperation(random, model, serial++);
        model.apply([name, ...args]);
        void router[name](...args);
      }
      await router.settled();
    }
    if (!model.canGoForward) await site.go(1);
    const top = model.stack.at(-1);
    expect([paths(router), site.history.href, active(router).location.href]).toEqual([model.stack, top, top]);
  }
  expect(site.errors).toEqual([]);
});
