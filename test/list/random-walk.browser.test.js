import { byCursor, byOffset, createPager } from "unspool";
import { expect, onTestFinished, test } from "vitest";
import { frames, painted, until } from "../support/frames.js";
import { seeded } from "../support/random.js";
import { renderers } from "./renderers.js";
import { holdTimers, itemsOf, passTime, stage, VIEW } from "./stage.js";

const SEEDS = [0, 1, 2, 3];

test.each(SEEDS)(
  "a random walk never shows a hole or a row twice, and moves only when asked, seed %i",
  async (seed) => {
    const random = seeded(seed);
    holdTimers();
    let items = itemsOf(0, 3000);
    const replies = [];
    const later = (read) => new Promise((resolve) => replies.push(() => resolve(read())));
    const source =
      seed % 2
        ? byOffset(({ offset, size }) =>
            later(() => ({ items: items.slice(offset, offset + size), total: items.length })),
          )
        : byCursor(({ cursor = -Infinity, size }) =>
            later(() => {
              const page = items.filter(({ id }) => id > cursor).slice(0, size);
              return { items: page, next: page.at(-1)?.id };
            }),
          );
    const pager = createPager({ source, pageSize: 15, maxItems: 60 });
    onTestFinished(pager.dispose);
    const list = await stage(renderers[seed % 3], { pager }, { wait: false });
    const answer = () => replies.splice(0).forEach((reply) => reply());
    await until(() => (answer(), list.rows().length > 15 || list.rows().at(-1)?.bottom > VIEW));
    await list.goTo(5);

    const isAtTop = () => list.scroller.scrollTop < 1;
    const elsewhere = (id) => random.pick(pager.state.items.filter((item) => Math.abs(item.id - id) > 12));
    const still = {
      answer,
      rest: () => void passTime(200),
      refresh: () => void (isAtTop() || pager.refresh()),
      remove(id) {
        const item = elsewhere(id);
        if (!item) return;
        items = items.filter((other) => other.id !== item.id);
        void pager.remove(item.id);
      },
      insert(id) {
        const before = elsewhere(id);
        const at = items.findIndex((other) => other.id === before?.id);
        if (at < 0 || at + 1 === items.length) return;
        const item = { id: (before.id + items[at + 1].id) / 2, height: random.int(20, 200) };
        items = items.toSpliced(at + 1, 0, item);
        void pager.insert(item, { at: pager.state.indexOf(before.id) + 1 });
      },
      grow() {
        const above = list.rows().findLast(({ bottom }) => bottom <= 0);
        if (above) list.element(above.id).firstElementChild.style.height = `${random.int(20, 300)}px`;
      },
    };

    const log = [];
    for (let step = 0; step < 120; step++) {
      const action = random.pick([
        "scroll",
        "scroll",
        "scroll",
        "scroll",
        "jump",
        "answer",
        "answer",
        ...Object.keys(still),
      ]);
      const { scroller } = list;
      const isWhole = !list.container.querySelector(".unspool-skeleton");
      const row = list.middle();
      log.push(`${action}:${row?.id}@${row?.top}/${scroller.scrollTop}${isWhole ? "" : "S"}`);
      let move = 0;
      if (action === "jump") list.handle.scrollToIndex(random.int(0, pager.state.count));
      else if (action === "scroll") {
        const from = scroller.scrollTop;
        scroller.scrollTop += random.pick([-190, -70, 70, 190, 190]);
        move = scroller.scrollTop - from;
      } else still[action](row?.id);

      const [rows, covered] = await painted(() => [
        list.rows(),
        [1, VIEW / 2].every((y) =>
          document
            .elementFromPoint(9, y)
            .closest(".unspool-row,.unspool-loading-more,.unspool-load-more,.unspool-end"),
        ),
      ]);
      const ids = rows.map(({ id }) => id);
      const why = log.slice(-8).join(" ");
      expect(ids, why).toEqual([...new Set(ids)].sort((a, b) => a - b));
      expect(covered, why).toBe(true);
      if (action !== "jump" && row && isWhole)
        expect(
          Math.abs(rows.find(({ id }) => id === row.id)?.top - (row.top - move)),
          why,
        ).toBeLessThanOrEqual(1);
      await frames();
    }
  },
);
