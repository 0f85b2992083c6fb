import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../test/support/pages.js";
import { violations } from "../testing/axe.js";
import { startDemo } from "../testing/demo.js";

let demo;
let browser;

beforeAll(async () => {
  [demo, browser] = await Promise.all([startDemo(), launchBrowser()]);
});
afterAll(() => Promise.all([demo?.stop(), browser?.close()]));

async function open(options) {
  const page = await browser.open(`${demo.origin}/table`, { locale: "en-US", ...options });
  onTestFinished(async () => {
    await page.close();
    expect(page.errors).toEqual([]);
  });
  await page.waitForSelector("[data-key]");
  return page;
}

const rowAt = (page, index) => page.locator(`[data-key][aria-rowindex="${index + 2}"]`);
const sees = (page, text) => page.getByText(text, { exact: true }).waitFor();
const api = async (query) => (await fetch(`${demo.origin}/api/cities?${query}`)).json();

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test("every city can be sorted, reached and edited by keyboard alone, and the edit persists", async () => {
  const page = await open();
  await page.getByRole("button", { name: "Table menu" }).focus();
  await press(page, "Tab", "ArrowRight", "ArrowRight", "ArrowRight", "Enter");
  await page.waitForSelector('[data-column="population"][aria-sort="ascending"]');
  await rowAt(page, 0).waitFor();
  await press(page, "Control+End");
  await rowAt(page, 135_232).getByText("Shanghai").waitFor();
  await press(page, "Home", "ArrowRight", "Enter", "Backspace", "Enter");
  await sees(page, "A name needs 1 to 100 characters, on one line.");
  await page.keyboard.type("Shànghǎi");
  await Promise.all([page.waitForResponse(/cities\/\d+$/), press(page, "Enter")]);
  expect((await api("limit=1")).items[0].name).toBe("Shànghǎi");
  await page.reload();
  await rowAt(page, 135_232).getByText("Shànghǎi").waitFor();
});

test("a bulk action reaches exactly the selected rows, loaded or not, and so does an export", async () => {
  const query = "filter[countryName][contains]=norway&limit=1000&sort=id";
  const { items: before } = await api(query);
  const page = await open();
  await page.getByRole("button", { name: "Filter Country" }).click();
  await page.keyboard.type("norway");
  await press(page, "Enter");
  await sees(page, `${before.length} rows`);
  await page.getByRole("checkbox", { name: "Select all rows" }).check();
  const spared = [];
  for (const index of [0, 2]) {
    await rowAt(page, index).getByRole("checkbox").uncheck();
    spared.push(Number(await rowAt(page, index).getAttribute("data-key")));
  }
  await page.getByRole("button", { name: "Add 1 to population" }).click();
  await sees(page, `Updated ${before.length - 2} cities`);
  const grown = before.map((city) => ({ ...city, population: city.population + !spared.includes(city.id) }));
  expect((await api(query)).items).toEqual(grown);

  await page.getByRole("button", { name: "Table menu" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Export selection as CSV" }).click(),
  ]);
  const [head, ...lines] = readFileSync(await download.path(), "utf8")
    .trim()
    .split("\r\n");
  expect([download.suggestedFilename(), head]).toEqual([
    "Cities.csv",
    "Name,Country,Population,Latitude,Longitude,ID",
  ]);
  const ids = lines.map((line) => Number(line.split(",").at(-1))).sort((a, b) => a - b);
  expect(ids).toEqual(before.map(({ id }) => id).filter((id) => !spared.includes(id)));
});

test("numbered pages reach the last city, come back after Back, and axe finds nothing", async () => {
  const page = await open({ colorScheme: "dark" });
  await page.getByRole("button", { name: "Table menu" }).click();
  expect(await violations(page)).toEqual([]);
  await page.getByRole("switch", { name: "Numbered pages" }).check();
  await page.getByRole("button", { name: "Page 2705" }).click();
  await rowAt(page, 135_201).getByRole("link").click();
  await page.waitForURL(/cities\/\d+/);
  await page.goBack();
  await rowAt(page, 135_201).locator('[data-column="population"]').dblclick();
  await page.getByRole("button", { name: "Filter Population" }).click();
  expect(await violations(page)).toEqual([]);
});

test.each([
  ["PATCH", "3143244", '{"population":-1}', 422],
  ["PATCH", "3143244", '{"id":1}', 400],
  ["PATCH", "0", '{"name":"Nowhere"}', 404],
  ["POST", "grow", "{}", 400],
  ["POST", "grow", "not JSON", 400],
])("%s /api/cities/%s with %s is refused with %i", async (method, path, body, status) => {
  const headers = { "content-type": "application/json" };
  expect((await fetch(`${demo.origin}/api/cities/${path}`, { method, headers, body })).status).toBe(status);
});
