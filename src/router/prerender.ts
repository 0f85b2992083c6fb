import type { Engine } from "./engine.js";
import { createEntry } from "./history/entry.js";
import type { Turn } from "./queue.js";

/** Returns a function that mounts each screen that asks to be prerendered and is not yet mounted. */
export function createPrerenderer(engine: Engine): () => void {
  const underWay = new Set<string>();

  async function prerender(href: string) {
    const { gate, mounts, stage } = engine;
    const isWanted = () => !mounts.prerendered(href) && !stage.stack.some((entry) => entry.href === href);
    if (underWay.has(href) || !isWanted()) return;
    underWay.add(href);
    // Outside the queue, so that no navigation waits for it.
    const turn: Turn = { signal: new AbortController().signal, wait: async (work) => work() };
    const entry = createEntry(href);
    try {
      const verdict = await gate.enter({ type: "prerender", from: [], to: [entry] }, turn);
      if (verdict !== undefined || !isWanted()) return;
      mounts.prerender(entry);
      stage.patch({});
    } catch {
      // Nobody has asked for the screen yet. Whoever does will meet the failure, or have better luck.
    } finally {
      underWay.delete(href);
    }
  }

  return () => {
    // Only a page has a use for hidden screens; a server would send them for nothing.
    if (!engine.stage.presenter) return;
    for (const { path, prerender: wanted } of engine.table.routes) {
      for (const to of wanted === true ? [path] : [wanted || []].flat()) {
        void prerender(engine.addresses.resolve(to.replace(/^\/*/, "/"), "/"));
      }
    }
  };
}
