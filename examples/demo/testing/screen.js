// Reads and scrolls the list of a Playwright page, as a reader sees it.
import { expect } from "vitest";

const PATIENCE = { timeout: 30_000, interval: 50 };

/** `expect.poll`, with time for a busy machine. */
export const eventually = (read) => expect.poll(read, PATIENCE);

/** The rows in view, top to bottom. A skeleton has no `key`. */
export const rowsInView = (page) =>
  page.evaluate(() => {
    const list = document.querySelector(".unspool-list,.unspool-scroller");
    const box = list?.getBoundingClientRect();
    return [...document.querySelectorAll("[data-unspool-row]")].flatMap((row) => {
      const { top, bottom } = row.getBoundingClientRect();
      if (bottom <= Math.max(box.top, 0) || top >= Math.min(box.bottom, innerHeight)) return [];
      const { key, unspoolRow } = row.dataset;
      return { key, index: Number(unspoolRow), top: top - box.top, text: row.innerText };
    });
  });

/** The rows in view, once all are loaded, pass `test`, and have stood still for some frames. */
export async function settledRows(page, test = () => true) {
  let rows;
  await eventually(async () => {
    const before = await rowsInView(page);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    rows = await rowsInView(page);
    const isStill = JSON.stringify(rows) === JSON.stringify(before);
    return (isStill && rows.length && rows.every((row) => row.key) && test(rows) && "settled") || rows;
  }).toBe("settled");
  return rows;
}

export async function wheel(page, pixels) {
  await page.mouse.move(500, 400);
  await page.mouse.wheel(0, pixels);
}

/** Drags the scrollbar's thumb with the mouse, from the top to this share of its track. */
export async function dragThumb(page, share) {
  const { x, y, width, height } = await page.locator(".unspool-list").boundingBox();
  /** From the end of the scrollbar to the middle of a thumb that rests there. */
  const reach = 26;
  const at = (share) => [x + width - 7, y + reach + share * (height - 2 * reach)];
  await page.mouse.move(...at(0));
  await page.mouse.down();
  await page.mouse.move(...at(share), { steps: 4 });
  await page.mouse.up();
}

/** Collects the addresses of the page's requests to this path. */
export function watchRequests(page, path) {
  const urls = [];
  page.on("request", (request) => new URL(request.url()).pathname === path && urls.push(request.url()));
  return urls;
}
