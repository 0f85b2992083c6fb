import { describe, expect, test } from "vitest";
import { violations } from "./testing/axe.js";
import { dragThumb, eventually, settledRows, wheel } from "./testing/screen.js";
import { useDemo } from "./testing/session.js";

const demo = useDemo();
const APPS = ["html", "react", "vue", "tanstack-query"].map((name) => `/examples/${name}/`);

describe("/huge", () => {
  async function expectTrueStep(page, pixels) {
    const before = await settledRows(page);
    const middle = before[before.length >> 1];
    const find = (rows) => rows.find((row) => row.key === middle.key);
    await wheel(page, pixels);
    const after = await settledRows(page, (rows) => find(rows)?.top !== middle.top);
    expect(middle.top - find(after).top).toBeCloseTo(pixels, 0);
    expect(await page.locator("[data-unspool-row]").count()).toBeLessThan(100);
  }

  test("the thumb reaches the last row, and a wheel step there moves as far as it says", async () => {
    const page = await demo.open("/huge");
    await expectTrueStep(page, 100);
    await dragThumb(page, 1.05);
    await settledRows(page, (rows) => rows.at(-1).text.startsWith("Row 100,000,000"));
    await expectTrueStep(page, -100);
  });

  test("go to row puts that row at the top, and wheel steps stay true", async () => {
    const page = await demo.open("/huge");
    for (const row of ["50,000,000", "1234", "99 999 000"]) {
      await page.getByLabel("Go to row").fill(row);
      await page.keyboard.press("Enter");
      await settledRows(page, (rows) =>
        rows.some(({ key, top }) => key === row.replace(/\D/g, "") && Math.abs(top) < 1),
      );
      await expectTrueStep(page, 100);
      await expectTrueStep(page, -100);
    }
  });
});

test("/grid fits its columns to the window, scrolls and searches", async () => {
  const page = await demo.open("/grid");
  const columns = (rows) => rows.filter((row) => row.top === rows[0].top).length;
  await settledRows(page, (rows) => columns(rows) > 3);
  await wheel(page, 5000);
  await settledRows(page, ([first]) => first.index > 120);
  await page.setViewportSize({ width: 375, height: 700 });
  await settledRows(page, (rows) => columns(rows) === 2 && rows[0].index > 120);
  await page.getByRole("searchbox").fill("oslo");
  await settledRows(page, ([first]) => first.text.includes("Norway"));
});

describe("/chat", () => {
  async function send(page, text) {
    await page.getByRole("textbox", { name: "Message" }).fill(text);
    await page.getByRole("button", { name: "Send" }).click();
  }
  const endsWith = (text) => (rows) => rows.at(-1).text.endsWith(text) && /#\d+/.test(rows.at(-1).text);

  test("a message reaches another reader live, shows once, and is stored", async () => {
    const [writer, reader] = [await demo.open("/chat"), await demo.open("/chat")];
    await settledRows(reader, (rows) => Number(rows.at(-1).key) >= 20_000);
    const text = "<b>Hello</b> & goodbye";
    await send(writer, text);
    for (const page of [writer, reader]) {
      await settledRows(page, endsWith(text));
      expect(await page.getByText(text).count()).toBe(1);
    }
    await settledRows(await demo.open("/chat"), endsWith(text));
  });

  test("a reader in the history stays there, and is told of a new message", async () => {
    const [writer, reader] = [await demo.open("/chat"), await demo.open("/chat")];
    await settledRows(reader);
    await reader.getByLabel("Jump to message").fill("1234");
    await reader.keyboard.press("Enter");
    const place = await settledRows(reader, (rows) => rows.some((row) => row.key === "1234"));
    await send(writer, "Anyone there?");
    const news = reader.getByRole("button", { name: "1 new" });
    await news.waitFor();
    expect(await settledRows(reader)).toEqual(place);
    await news.click();
    await settledRows(reader, endsWith("Anyone there?"));
  });

  test("a message that fails to send returns to its box", async () => {
    const page = await demo.open("/chat");
    await settledRows(page);
    await page.getByLabel("Network").selectOption("Failing");
    await send(page, "Keep this");
    await page.getByText("Not sent").waitFor();
    await eventually(() => page.getByRole("textbox", { name: "Message" }).inputValue()).toBe("Keep this");
    expect(await page.locator(".message", { hasText: "Keep this" }).count()).toBe(0);
  });
});

test.each(APPS)("the minimal app %s lists cities and loads more", async (path) => {
  const page = await demo.open(path);
  await settledRows(page, ([first]) => first.text === "Shanghai, China");
  await eventually(async () => {
    await wheel(page, 1000);
    return (await settledRows(page)).at(-1).index;
  }).toBeGreaterThan(60);
  expect(await violations(page)).toEqual([]);
});

test.each(["/", "/cities/3143244", "/grid", "/table", "/chat", "/huge", "/examples", "/nothing"])(
  "axe finds nothing on %s in light or dark, and a phone need not scroll sideways",
  async (path) => {
    const page = await demo.open(path);
    if (!/examples|nothing/.test(path)) await settledRows(page);
    expect(await violations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await violations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  },
);

test("axe finds nothing on the feed before its script has run", async () => {
  const page = await demo.open("/nothing");
  await page.route("**/client.js*", (route) => route.abort());
  await page.goto(`${demo.origin}/?page=2`);
  expect(await page.locator("a[rel=next]").count()).toBe(1);
  expect(await violations(page)).toEqual([]);
});
