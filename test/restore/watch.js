// Runs in each fixture. It gives the test `page`, which reads and moves the list only as a user's page could.
import { frames, painted, prepareProbe, until } from "../support/frames.js";

/** How this run sets the list up. The test writes it into the page. */
export const variant = JSON.parse(document.querySelector('meta[name="variant"]').content);

const list = () =>
  [...document.querySelectorAll(".unspool-list")].find((root) => root.getClientRects().length);
const scroller = () => (variant.window ? document.scrollingElement : list());

/** The first row on screen and its top, or "skeletons", or null while there is no list with rows. */
function place() {
  if (!list()) return null;
  const zero = variant.window ? 0 : list().getBoundingClientRect().top;
  const rows = [...list().querySelectorAll(".unspool-row")];
  const row = rows.find((row) => row.getBoundingClientRect().bottom > zero + 5);
  if (!row) return rows.length ? "blank" : null;
  return row.dataset.key
    ? { id: +row.dataset.key, top: row.getBoundingClientRect().top - zero }
    : "skeletons";
}

const page = {
  born: Math.random(),
  errors: [],
  /** Each different place that has been painted. */
  seen: [],
  place,
  frames,
  until,
  async scrollToRow(id) {
    await until(place);
    while (!(place().id >= id)) {
      // A list with no total has to be walked.
      scroller().scrollTop += Math.min(Math.max(id - (place().id ?? id), 0) * 80, scroller().scrollHeight);
      await frames();
    }
    await page.scrollBy(37);
    await until(() => !list().querySelector(".unspool-skeleton"));
    return place();
  },
  async scrollBy(step) {
    scroller().scrollTop += step;
    await frames();
  },
  /** How far each of these steps moved the rows. */
  async measureSteps(step, count) {
    const moves = [];
    while (count--) {
      const row = await until(() => list().querySelector(`[data-key="${place().id}"]`));
      const { top } = row.getBoundingClientRect();
      scroller().scrollTop += step;
      moves.push(top - (await painted(() => row.getBoundingClientRect().top)));
    }
    return moves;
  },
  openRow: () => list().querySelector(`[data-key="${place().id}"] a`).click(),
};
window.page = page;
addEventListener("error", ({ message }) =>
  page.errors.push(`${message} (on ${location.pathname}, at ${JSON.stringify(place())})`),
);
addEventListener("unhandledrejection", ({ reason }) => page.errors.push(`${reason}`));

async function record() {
  void prepareProbe();
  for (;;) {
    const now = await painted(place);
    if (now && JSON.stringify(now) !== JSON.stringify(page.seen.at(-1))) page.seen.push(now);
  }
}
void record();

export const listStyle = variant.window ? {} : { height: "500px" };
export const rowStyle = (item) => ({ display: "block", height: `${item.height}px` });
