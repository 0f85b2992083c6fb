import { JSDOM } from "jsdom";
import { createWindow } from "unspool/dom";
import { expect, test } from "vitest";
import { defineRouterElements } from "./index.js";

const page = (screen, attributes = "") => `<!doctype html><title>Site</title>
<unspool-router ${attributes}>
  <template path="/"><a href="/app/cities/7">Oslo</a></template>
  <template path="/cities/:id/:tab?" title="City {id}">${screen}</template>
</unspool-router>`;

async function open(window) {
  defineRouterElements(window);
  defineRouterElements(window);
  const { document } = window;
  const outlet = document.querySelector("unspool-router");
  const visible = () => outlet.querySelector(".unspool-screen:not([hidden])");
  await expect.poll(visible).not.toBeNull();
  return { document, outlet, visible };
}

const inJsdom = (html, path) => open(new JSDOM(html, { url: `http://localhost${path}` }).window);

test("templates declare the routes, and links and Back work where there is no layout", async () => {
  const { document, outlet, visible } = await inJsdom(
    page("<h1>{id}{tab} {other}</h1>", 'base="/app"'),
    "/app/",
  );
  visible().querySelector("a").click();
  await outlet.router.settled();
  expect([document.title, visible().textContent, document.URL]).toEqual([
    "City 7",
    "7 {other}",
    "http://localhost/app/cities/7",
  ]);
  await outlet.router.pop();
  expect([document.title, visible().textContent]).toEqual(["Site", "Oslo"]);
});

test("a parameter stays text, and in a URL stays one part of it", async () => {
  const id = "javascript:<b>/../?";
  const screen = '<a href="{id}" title="{id}" onclick="pick({id})">{id}</a><template>{id}</template>';
  const { visible } = await inJsdom(page(screen), `/cities/${encodeURIComponent(id)}`);
  const link = visible().querySelector("a");
  expect([link.textContent, link.title, link.children.length]).toEqual([id, id, 0]);
  expect([link.getAttribute("href"), link.getAttribute("onclick")]).toEqual([
    encodeURIComponent(id),
    "pick({id})",
  ]);
  expect(visible().querySelector("template").innerHTML).toBe("{id}");
});

test("a removed element lets go of the page's links", async () => {
  const { document, outlet } = await inJsdom(`${page("City")}<a id="link" href="/cities/1"></a>`, "/");
  outlet.remove();
  let wasTaken;
  document.defaultView.addEventListener("click", (event) => {
    wasTaken = event.defaultPrevented;
    event.preventDefault();
  });
  document.querySelector("#link").click();
  expect([wasTaken, outlet.querySelector(".unspool-screen")]).toEqual([false, null]);
});

test("the server's DOM renders the screen for its URL", async () => {
  const { document, outlet, visible } = await open(
    createWindow(page("<h1>{id}</h1>"), { url: "https://example.com/cities/7" }),
  );
  await outlet.router.start();
  expect([document.title, visible().innerHTML]).toEqual(["City 7", "<h1>7</h1>"]);
});
