import { createMemoryHistory, createRouter } from "unspool/router";
import { expect, test, vi } from "vitest";
import { active, manual, paths, setup } from "./testing/setup.js";

test("nothing changes until an async guard allows it", async () => {
  const guard = manual();
  const { router, history } = await setup({ routes: [{ path: "/a/:id", beforeEnter: guard.call }] });
  const done = router.navigate("/a/7");
  expect(await guard.asked).toMatchObject({
    type: "push",
    params: { id: "7" },
    from: { pathname: "/" },
    to: { pathname: "/a/7" },
    removing: false,
  });
  expect([history.href, router.state.pending]).toEqual(["/", true]);
  guard.answer(true);
  expect([await done, history.href, router.state.pending]).toEqual([true, "/a/7", false]);
});

test("a screen's location and parameters stay the same objects through a blocked navigation", async () => {
  const { router } = await setup({
    stack: ["/a"],
    routes: [{ path: "/no", beforeEnter: async () => false }],
  });
  const { location, params } = active(router);
  await router.navigate("/no");
  expect(active(router).location).toBe(location);
  expect(active(router).params).toBe(params);
});

test("a blocked push resolves to nothing, and leaves the way forward open", async () => {
  const routes = [{ path: "/no", beforeEnter: async () => false }];
  const { router, go } = await setup({ stack: ["/", "/a"], routes });
  await go(-1);
  expect(await router.push("/no")).toBeUndefined();
  await go(1);
  expect(paths(router)).toEqual(["/", "/a"]);
});

test("a redirect carries state, and the refused screen is never in the history", async () => {
  const routes = [{ path: "/admin", beforeEnter: ({ to }) => ({ to: "/login", state: to.pathname }) }];
  const { router } = await setup({ stack: ["/", "/admin"], routes });
  expect([paths(router), router.state.location.state]).toEqual([["/", "/login"], "/admin"]);
  await router.navigate("/admin");
  expect(paths(router)).toEqual(["/", "/login"]);
});

test("a redirect loop is an error that shows the loop", async () => {
  const routes = [
    { path: "/a", beforeEnter: () => "/b" },
    { path: "/b", beforeEnter: async () => "/a" },
  ];
  const { router } = await setup({ routes });
  await expect(router.navigate("/a")).rejects.toThrow("loop: /a → /b → /a");
  expect([paths(router), router.state.error.kind]).toEqual([["/"], "config"]);
  await router.navigate("/c");
  expect(router.state.error).toBeUndefined();
});

test("a leave guard blocks pop, maybePop and Back, and the history is put back", async () => {
  const { router, go, history } = await setup({ stack: ["/", "/a", "/form"] });
  const release = router.guardLeave(router.state.location.key, async () => false);
  expect([await router.pop(), await router.maybePop(), await router.navigate(-1)]).toEqual([
    false,
    false,
    false,
  ]);
  await go(-2);
  expect([paths(router), history.href]).toEqual([["/", "/a", "/form"], "/form"]);
  release();
  await go(-1);
  expect(paths(router)).toEqual(["/", "/a"]);
});

test("a covered screen is asked before it is removed", async () => {
  const routes = [{ path: "/form", beforeLeave: ({ removing }) => !removing }];
  const { router } = await setup({ stack: ["/", "/form", "/help"], routes });
  expect(await router.popUntil("/")).toBe(false);
  expect(await router.pop()).toBe(true);
});

test("a leave guard that redirects on Back keeps the screens below", async () => {
  const routes = [{ path: "/form", beforeLeave: () => "/survey" }];
  const { router, go, history } = await setup({ stack: ["/", "/a", "/form"], routes });
  await go(-2);
  expect([paths(router), history.href]).toEqual([["/", "/a", "/survey"], "/survey"]);
});

test("Back to a screen that is no longer allowed redirects in its place", async () => {
  let isSignedIn = true;
  const beforeEach = ({ to }) => isSignedIn || to.pathname !== "/account" || "/login";
  const { router, go } = await setup({ stack: ["/", "/account", "/bye"], beforeEach });
  isSignedIn = false;
  await go(-1);
  await go(1);
  expect(paths(router)).toEqual(["/", "/login"]);
});

test("a guard that throws on Back is reported, and the history is put back", async () => {
  const routes = [{ path: "/form", beforeLeave: () => Promise.reject(new Error("offline")) }];
  const { go, history, errors } = await setup({ stack: ["/", "/form"], routes });
  await go(-1);
  expect([history.href, errors.map(String)]).toEqual(["/form", ["Error: offline"]]);
});

test("a later navigation cancels one that waits, whose late answer changes nothing", async () => {
  const guard = manual();
  const { router } = await setup({ routes: [{ path: "/slow", beforeEnter: guard.call }] });
  const slow = router.navigate("/slow");
  const { signal } = await guard.asked;
  await router.navigate("/b");
  guard.answer(true);
  expect([await slow, signal.aborted, paths(router)]).toEqual([false, true, ["/", "/b"]]);
});

test("Back cancels a navigation that waits", async () => {
  const guard = manual();
  const { router, go } = await setup({
    stack: ["/", "/a"],
    routes: [{ path: "/slow", beforeEnter: guard.call }],
  });
  const slow = router.navigate("/slow");
  await guard.asked;
  await go(-1);
  expect([await slow, paths(router)]).toEqual([false, ["/"]]);
});

test("a second Back while the first is being asked about ends, if blocked, where it began", async () => {
  const guard = manual();
  const beforeLeave = vi.fn(() => false).mockImplementationOnce(guard.call);
  const { router, go, history } = await setup({
    stack: ["/", "/a", "/form"],
    routes: [{ path: "/form", beforeLeave }],
  });
  history.go(-1);
  await guard.asked;
  await go(-1);
  expect([paths(router), history.href]).toEqual([["/", "/a", "/form"], "/form"]);
});

test("a guard may await a navigation of its own", async () => {
  const routes = [{ path: "/admin", beforeEnter: async () => void (await router.navigate("/login")) }];
  const { router } = await setup({ routes });
  await router.navigate("/admin");
  await router.settled();
  expect(paths(router)).toEqual(["/", "/login"]);
});

test("the first screen does not show before its guard answers, and shows as not found if blocked", async () => {
  const guard = manual();
  const routes = [{ path: "/admin", beforeEnter: guard.call }, { path: "*" }];
  const router = createRouter({ history: createMemoryHistory("/admin"), routes });
  const started = router.start();
  expect(await guard.asked).toMatchObject({ type: "open", from: undefined });
  expect(router.screens()).toEqual([]);
  guard.answer(false);
  await started;
  expect(active(router).route.path).toBe("*");
  void router.replace("?again");
  await expect.poll(() => router.state.pending).toBe(true);
  expect(active(router).route.path).toBe("*");
});

test("a first screen that redirects leaves no entry behind", async () => {
  const { router, history } = await setup({ routes: [{ path: "/", beforeEnter: () => "/home" }] });
  expect([paths(router), history.behind, history.ahead]).toEqual([["/home"], 0, false]);
});

test("routes that arrive after the start still guard the first screen", async () => {
  const router = createRouter({ history: createMemoryHistory("/admin") });
  await router.start();
  const routes = [{ path: "/admin", beforeEnter: () => "/login" }, { path: "/login" }];
  expect(router.screens(routes)).toEqual([]);
  router.setRoutes(routes);
  await router.settled();
  expect(active(router).route.path).toBe("/login");
});

test("an operation that interrupts the first screen's load and does nothing leaves no blank page", async () => {
  const lazy = manual();
  const router = createRouter({ history: createMemoryHistory(), routes: [{ path: "/", lazy: lazy.call }] });
  const started = router.start();
  await lazy.asked;
  await router.pop();
  lazy.answer({ default: "Home" });
  await started;
  expect(active(router).component).toBe("Home");
});

test("code loads once, only past the guards, and again after a failure", async () => {
  let isAllowed = false;
  const lazy = vi.fn(async () => ({ default: "City" })).mockRejectedValueOnce(new Error("chunk"));
  const { router } = await setup({ routes: [{ path: "/c/:id", lazy, beforeEnter: () => isAllowed }] });
  await router.navigate("/c/1");
  expect(lazy).not.toHaveBeenCalled();
  isAllowed = true;
  await expect(router.push("/c/1")).rejects.toThrow("chunk");
  expect(paths(router)).toEqual(["/"]);
  await router.navigate("/c/1");
  await router.navigate("/c/2");
  expect([active(router).component, lazy.mock.calls.length]).toEqual(["City", 2]);
});
