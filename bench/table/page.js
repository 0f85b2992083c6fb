// What runs in the page. An adapter's `mount(container)` returns the scroller's selector.
import { frames } from "../list/page/probe.js";
import { FIELDS } from "./data.js";

export function createLab({ mount }) {
  let selector;
  const scroller = () => document.querySelector(selector);

  /** The row near the window's foot. A table that is cheap because it shows nothing must not win. */
  function lowestRow() {
    const row = document.elementFromPoint(300, innerHeight - 40)?.closest("[role=row]");
    const isWhole = row?.querySelectorAll("[role=gridcell]").length === FIELDS.length;
    return isWhole
      ? /Item (\d+)/.exec(row.querySelectorAll("[role=gridcell]")[1].textContent)?.[1]
      : undefined;
  }

  async function filled() {
    for (let frame = 0; frame < 300; frame++, await frames()) if (lowestRow()) return Number(lowestRow());
    throw new Error("The table does not show its rows.");
  }

  return {
    filled,
    mount() {
      selector = mount(document.getElementById("table"));
      return filled();
    },
    /** The share of frames whose lowest row is still blank. Apart from `scroll`, since looking has a cost. */
    async blanks({ step, total }) {
      let blank = 0;
      for (let frame = 0; frame < total; frame++) {
        scroller().scrollTop += step;
        await frames();
        if (!lowestRow()) blank++;
      }
      return blank / total;
    },
    /** Moves between frames, so that each frame starts with its scroll event, as a real one does. */
    async scroll({ step, total }) {
      const element = scroller();
      for (let frame = 0; frame < total; frame++) {
        element.scrollTop += step;
        await frames();
      }
    },
  };
}
