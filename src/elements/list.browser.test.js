import { fromArray } from "unspool";
import { defineElements } from "unspool/elements";
import { pageHandler } from "unspool/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { addContainer, itemsOf } from "../../test/list/stage.js";
import { frames, until } from "../../test/support/frames.js";

function write(html) {
  defineElements();
  const container = addContainer();
  container.innerHTML = html;
  return container.querySelector("unspool-list");
}

async function rowFor(template, item, attributes = "") {
  const list = write(`<unspool-list ${attributes}><template>${template}</template></unspool-list>`);
  list.items = [{ id: 1, ...item }];
  return until(() => list.querySelector("[data-key]")?.firstElementChild);
}

function serve(items) {
  const handle = pageHandler(fromArray(items, { search: ["name"] }), { secret: "s".repeat(32) });
  const fetch = vi.spyOn(window, "fetch").mockImplementation((url, init) => handle(new Request(url, init)));
  onTestFinished(() => fetch.mockRestore());
  return fetch;
}

const names = (list) => [...list.querySelectorAll("[data-key]")].map((row) => row.textContent);
const cities = ["Oslo", "Lima", "Kyiv", "Lomé", "Osaka"].map((name, id) => ({ id, name }));

test("a URL and a template are enough, and the attributes are live", async () => {
  serve(cities);
  const list = write('<unspool-list src="/api/cities"><template><b>{name}</b></template></unspool-list>');
  await until(() => names(list).length);
  expect(names(list)).toEqual(["Oslo", "Lima", "Kyiv", "Lomé", "Osaka"]);
  list.setAttribute("sort", "-name");
  list.setAttribute("search", "OS");
  await until(() => names(list).length === 2);
  expect(names(list)).toEqual(["Oslo", "Osaka"]);
});

test("controls find their list by id", async () => {
  serve(cities);
  const list = write(`
    <unspool-search for="cities"></unspool-search>
    <unspool-list id="cities" src="/api/cities" paged page-size="2"><template>{name}</template></unspool-list>
    <unspool-pagination for="cities"></unspool-pagination>`);
  (await until(() => document.querySelector('[aria-label="Page 3"]'))).click();
  await until(() => `${names(list)}` === "Osaka");
  const input = document.querySelector("unspool-search input");
  input.value = "l";
  input.dispatchEvent(new InputEvent("input"));
  await until(() => `${names(list)}` === "Oslo,Lima");
});

test("values stay text in a page, an attribute and a URL", async () => {
  const text = `"><img src=x onerror="window.ran=1"> {id} &amp;`;
  const link = await rowFor('<a href="/c/{name}?q={name}" title="{name}" onclick="{name}">{name}</a>', {
    name: text,
  });
  expect([link.textContent, link.title, link.children.length]).toEqual([text, text, 0]);
  expect(link.getAttribute("onclick")).toBe("{name}");
  const url = new URL(link.href);
  expect([decodeURIComponent(url.pathname), url.searchParams.get("q")]).toEqual([`/c/${text}`, text]);
});

test.each([
  ["https://example.com/a?b=c", "https://example.com/a?b=c"],
  ["javascript:alert(1)", null],
  [" JaVa\tScript:alert(1)", null],
  ["data:text/html,x", null],
])("the link %j becomes %j", async (url, expected) => {
  expect((await rowFor('<a href="{url}">Open</a>', { url })).getAttribute("href")).toBe(expected);
});

test("a template reads paths, formats, flags and the row", async () => {
  const template = '<p hidden="{done}">{$index} {place.name} {size:number} [{missing.field}]</p>';
  const row = await rowFor(template, { place: { name: "Köln" }, size: "1084831", done: false }, 'lang="de"');
  expect([row.textContent, row.hidden]).toEqual(["0 Köln 1.084.831 []", false]);
});

test("templates replace the notices, and their buttons act", async () => {
  const fetch = serve(cities).mockResolvedValueOnce(new Response("", { status: 503 }));
  const list = write(`
    <unspool-list src="/api/cities">
      <template>{name}</template>
      <template slot="error"><button data-action="retry">Again after {error.kind}</button></template>
      <template slot="end"></template>
      <h2 slot="header">Cities</h2>
    </unspool-list>`);
  const onError = vi.fn();
  list.parentElement.addEventListener("loaderror", onError);
  const button = await until(() => list.querySelector("button"));
  expect([button.textContent, onError.mock.calls[0][0].detail.status]).toEqual(["Again after http", 503]);
  button.click();
  await until(() => names(list).length);
  expect([list.textContent.trim(), fetch.mock.calls.length]).toEqual(["CitiesOsloLimaKyivLoméOsaka", 2]);
});

test("over an array it fires bubbling loadmore and refresh events", async () => {
  const list = write('<unspool-list has-more style="height:200px"><template>{id}</template></unspool-list>');
  const heard = [];
  for (const type of ["loadmore", "refresh"])
    list.parentElement.addEventListener(type, () => heard.push(type));
  list.items = itemsOf(0, 3);
  await until(() => heard.length);
  list.finishLoad("noMore");
  void list.refresh();
  await frames(3);
  expect(heard).toEqual(["loadmore", "refresh"]);
});

test("moved to another parent, it keeps its rows and its place", async () => {
  const list = write('<unspool-list style="height:200px"><template>{id}</template></unspool-list>');
  list.items = itemsOf(0, 500);
  list.scrollToIndex(300);
  await until(() => list.querySelector('[data-key="300"]'));
  await frames(2);
  addContainer().append(list);
  await frames(3);
  expect(list.querySelector('[data-key="300"]').getBoundingClientRect().top).toBeCloseTo(
    list.getBoundingClientRect().top,
    0,
  );
});

test("a loader stands alone, with its message", async () => {
  write('<unspool-loader kind="skeleton" count="3" message="Wait" color="red"></unspool-loader>');
  const loader = await until(() => document.querySelector("unspool-loader [role=status]"));
  expect([loader.querySelectorAll("i").length, loader.textContent]).toEqual([3, "Wait"]);
});
