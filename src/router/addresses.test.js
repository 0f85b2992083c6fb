import { expect, test } from "vitest";
import { active, paths, setup } from "./testing/setup.js";

const patterns = [
  "/files/*path",
  "/cities/:id/:tab?",
  "/cities/:id",
  "/cities/new",
  "/:lang?/about",
  "/tromsø",
  "/",
];

test.each([
  ["/", "/", {}],
  ["/cities/7", "/cities/:id", { id: "7" }],
  ["/Cities//Oslo/", "/cities/:id", { id: "Oslo" }],
  ["/cities/new", "/cities/new", {}],
  ["/cities/7/map?x=1#y", "/cities/:id/:tab?", { id: "7", tab: "map" }],
  ["/cities/a%2Fb%20c", "/cities/:id", { id: "a/b c" }],
  ["/cities/100%", "/cities/:id", { id: "100%" }],
  ["/cities/%E0%A4%A-%C3%B8", "/cities/:id", { id: "%E0%A4%A-ø" }],
  ["/cities/%2525", "/cities/:id", { id: "%25" }],
  ["/about", "/:lang?/about", {}],
  ["/nb/about", "/:lang?/about", { lang: "nb" }],
  ["/troms%C3%B8", "/tromsø", {}],
  ["/files/a/b.txt", "/files/*path", { path: "a/b.txt" }],
  ["/files", "/files/*path", { path: "" }],
  ["/no/such/page", "*", { "*": "no/such/page" }],
  ["//cities/7", "/cities/:id", { id: "7" }],
])("%s matches %s", async (url, path, params) => {
  const { router } = await setup({ stack: [url], routes: patterns.map((path) => ({ path })) });
  expect([active(router).route.path, active(router).params]).toEqual([path, params]);
});

test.each(["/app", "app/", "/app/"])(
  "under the base %s, paths leave it out and hrefs hold it",
  async (base) => {
    const { router, history } = await setup({ stack: ["/app", "/cities/1", "2?tab=map"], base });
    expect(router.state.stack.map((location) => location.pathname)).toEqual(["/", "/cities/1", "/cities/2"]);
    expect([history.href, router.href("/about")]).toEqual(["/app/cities/2?tab=map", "/app/about"]);
  },
);

test("an address outside the base is not found", async () => {
  const { router } = await setup({ stack: ["/application"], base: "/app", routes: [{ path: "/:any" }] });
  expect(active(router).route.path).toBe("*");
});

const outside = [
  "javascript:void 0",
  " JaVa\nScript:void 0",
  "data:text/html,hi",
  "blob:http://localhost/app/1",
  "https://other.example/app",
  "//other.example/app",
  "/\\other.example/app",
  "/\t/other.example/app",
  "http://localhost:8080/app",
  "http://localhost/other",
  "/../other",
  "http://",
];

test.each(outside)("%j is refused, from navigate and from a guard", async (to) => {
  const routes = [{ path: "/away", beforeEnter: () => to }];
  const { router, history } = await setup({ stack: ["/app"], base: "/app", routes });
  await expect(router.navigate(to)).rejects.toThrow("is outside http://localhost/app/");
  await expect(router.navigate("/away")).rejects.toThrow("is outside http://localhost/app/");
  expect([paths(router), history.href]).toEqual([["/app"], "/app"]);
});

test("a path that collapses to two slashes never becomes a link to another host", async () => {
  const { router } = await setup();
  expect(new URL(router.href("/.//other.example"), "http://localhost").host).toBe("localhost");
});

test.each([
  [undefined, /Pass a path/],
  [0.5, /whole number/],
  [`/${"a".repeat(40_000)}`, /may hold 32768/],
])("a target that is no address gets a clear error (%#)", async (to, message) => {
  const { router } = await setup();
  await expect(router.navigate(to)).rejects.toThrow(message);
});

test.each([
  [{}, /has no path/],
  [{ path: "/a/*/b" }, /must be the last/],
  [{ path: "/a/:id", prerender: true }, /must list the paths/],
])("the route %j gets a clear error", async (route, message) => {
  await expect(setup({ routes: [route] })).rejects.toThrow(message);
});
