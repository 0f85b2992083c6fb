// The half of the benchmark that runs in the page.
//
// An adapter exports `mount(container, { count, heavy, latency, … })`, which returns `{ scroller, prepend(n) }`.
// Ids run from 0, and `prepend` adds ids below the lowest.
import { ESTIMATE, heightOf } from "./items.js";
import { atEye, hasGap, inView, readRows, topOf, VIEW } from "./picture.js";
import { createProbe, frames } from "./probe.js";

/** Long enough for any library to notice that scrolling has stopped. */
const REST_FRAMES = 20;
/** A frame that took this many milliseconds missed its turn at 60 Hz. */
const LATE = 25;
const PREPENDED = 50;

const driftOf = (errors) => ({
  sum: errors.reduce((a, b) => a + b),
  peak: Math.max(...errors),
});

export function createLab(adapter) {
  const beforePaint = createProbe();
  const paintedRows = () => beforePaint(readRows);
  const grown = new Map();
  const trueHeight = (id) => (adapter.hasFixedHeight ? ESTIMATE : heightOf(id) + (grown.get(id) ?? 0));
  /** How far the content has moved up since `anchor` was read. */
  const movedSince = (anchor, rows) => anchor.top - topOf(anchor.id, rows, trueHeight);
  let list;
  let isWatching = false;

  /** Moves between frames, so that each frame starts with its scroll event, as a real one does. */
  async function drive(total, step, wait) {
    const { scroller } = list;
    const room = scroller.scrollHeight - VIEW;
    let travelled = scroller.scrollTop;
    for (let done = 0; done < total; done++) {
      // Only the plain div is this short.
      if (travelled + step > room || travelled + step < 0) step = -step;
      travelled += step;
      scroller.scrollTop += step;
      await wait();
    }
  }

  /** Follows the content from frame to frame. `act` returns how far it asked the content to move. */
  async function drift(total, act) {
    let anchor = atEye(await paintedRows());
    const errors = [];
    for (let frame = 0; frame < total + REST_FRAMES; frame++) {
      const asked = frame < total ? act() : 0;
      const rows = await paintedRows();
      errors.push(Math.abs(movedSince(anchor, rows) - asked));
      anchor = atEye(rows) ?? anchor;
    }
    return driftOf(errors);
  }

  return {
    frames,

    /** The milliseconds until rows fill the viewport. */
    async mount(options) {
      await frames(2);
      const start = performance.now();
      list = adapter.mount(document.getElementById("list"), options);
      for (let frame = 0; frame < 600; frame++) {
        const [isBlank, now] = await beforePaint(() => [hasGap(readRows()), performance.now()]);
        if (!isBlank) return now - start;
      }
      throw new Error("No rows after 600 frames");
    },

    async jumpToMiddle() {
      list.scroller.scrollTop = Math.round(list.scroller.scrollHeight / 2);
      await frames(REST_FRAMES);
      while (hasGap(await paintedRows())) await frames(REST_FRAMES);
    },

    /** The id of the last row that is wholly in view, once dragging to the end changes nothing more. */
    async reachEnd() {
      let last;
      for (let round = 0, same = 0; round < 25 && same < 2; round++) {
        list.scroller.scrollTop = list.scroller.scrollHeight;
        await frames(round ? 5 : REST_FRAMES);
        const row = inView(await paintedRows()).findLast(({ bottom }) => bottom <= VIEW + 2);
        same = row?.id === last?.id && row?.top === last?.top ? same + 1 : 0;
        last = row;
      }
      return last?.id;
    },

    /** Counts the late frames. It does not probe, which would add to the cost that is being measured. */
    async scroll({ total, step }) {
      let late = 0;
      await drive(total, step, async () => {
        const start = performance.now();
        await frames();
        if (performance.now() - start > LATE) late++;
      });
      return late;
    },

    /** Counts the frames with a gap. */
    async gaps({ total, step }) {
      let gaps = 0;
      await drive(total, step, async () => hasGap(await paintedRows()) && gaps++);
      return gaps;
    },

    /** The same at `speed` pixels a second by the clock, however long frames take. */
    async read({ speed, seconds }) {
      const start = performance.now();
      let travelled = 0;
      let gaps = 0;
      while (Math.abs(travelled) < Math.abs(speed) * seconds) {
        const step = Math.round((speed * (performance.now() - start)) / 1000) - travelled;
        travelled += step;
        list.scroller.scrollTop += step;
        if (hasGap(await paintedRows())) gaps++;
      }
      return gaps;
    },

    /** Watches input that comes from outside the page, until `stopWatching`. */
    async watch() {
      isWatching = true;
      const anchor = atEye(readRows());
      let gaps = 0;
      while (isWatching) if (hasGap(await paintedRows())) gaps++;
      return { gaps, moved: movedSince(anchor, readRows()) };
    },

    async stopWatching() {
      await frames(REST_FRAMES);
      isWatching = false;
    },

    prepend: () => drift(1, () => (list.prepend(PREPENDED), 0)),

    /** A list that ignored the prepend would show no drift either. */
    async confirmPrepend() {
      list.scroller.scrollTop = 0;
      await frames(REST_FRAMES);
      if (!(inView(await paintedRows())[0]?.id < 0)) throw new Error("The prepended rows are not at the top");
    },

    /** Grows the nearest row above the viewport behind the library's back, as a late image would. */
    async grow({ step }) {
      await drive(10, step, frames);
      await frames(REST_FRAMES);
      const { id } = (await paintedRows()).findLast(({ bottom }) => bottom <= 0);
      return drift(1, () => {
        grown.set(id, 200);
        document.querySelector(`[data-id="${id}"]`).style.height = `${trueHeight(id)}px`;
        return 0;
      });
    },

    scrollUp: ({ total }) => drift(total, () => ((list.scroller.scrollTop -= 100), -100)),
  };
}
