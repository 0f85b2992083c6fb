import { createWindow } from "../dom/index.js";
import { defineElements } from "../elements/index.js";
import { gates } from "../elements/prerendered.js";
import { addOutcome, keepSlotted, slottedChildren } from "./compose.js";
import { findLists, LISTS, loadList, type List, type ListElement } from "./lists.js";
import type { Prerendered, PrerenderOptions } from "./options.js";
import { styleMover } from "./styles.js";

/** Rendering a list can add controls, and rendering those can change the list. */
const RENDER_PASSES = 4;
/** The most that `setTimeout` can wait. */
const FOREVER = 2 ** 31 - 1;

function check(html: unknown, options: PrerenderOptions): void {
  if (typeof html !== "string") throw new TypeError("prerender needs the page's HTML as a string.");
  if (!URL.canParse(options?.url)) {
    throw new TypeError(
      `prerender needs { url }, the page's absolute address, but was given ${options?.url}.`,
    );
  }
  if (options.timeout !== undefined && !(options.timeout > 0)) {
    throw new RangeError(`prerender's timeout is a number of milliseconds above 0, not ${options.timeout}.`);
  }
  options.signal?.throwIfAborted();
}

async function loadAll(lists: List[], url: URL, { timeout = 5000, signal }: PrerenderOptions) {
  let giveUp!: (reason?: unknown) => void;
  const deadline = new Promise<never>((_, reject) => (giveUp = reject));
  const late = () =>
    giveUp(new Error(`A list's rows took more than ${timeout} ms. See prerender's timeout.`));
  const timer = setTimeout(late, Math.min(timeout, FOREVER));
  signal?.addEventListener("abort", giveUp);
  const outcomes = await Promise.all(lists.map((list) => loadList(list, url, deadline)));
  clearTimeout(timer);
  signal?.removeEventListener("abort", giveUp);
  signal?.throwIfAborted();
  return outcomes;
}

/** Holds back the elements' rendering. The returned function renders these lists, and all controls. */
function holdRendering(document: Document): (lists: Set<Element>) => Promise<void> {
  const waiting = new Map<Element, () => void>();
  gates.set(document, (element, render) => waiting.set(element, render));
  return async (lists) => {
    for (let pass = 0; pass < RENDER_PASSES; pass++) {
      // An element asks to render in a microtask.
      await Promise.resolve();
      const renders = [...waiting].filter(([element]) => lists.has(element) || !element.matches(LISTS));
      waiting.clear();
      for (const [, render] of renders) render();
    }
  };
}

/**
 * Renders the lists and tables of a page, each with the rows that `url` asks for, links to the pages beside
 * them, and a snapshot that the browser adopts. A list that fails is left for the browser to load.
 */
export async function prerender(html: string, options: PrerenderOptions): Promise<Prerendered> {
  check(html, options);
  const { nonce } = options;
  const url = new URL(options.url);
  const window = createWindow(html, { url: url.href, scripting: false });
  const { document } = window;
  await options.setup?.(document);
  options.signal?.throwIfAborted();

  const moveStyles = nonce ? styleMover(document, nonce) : undefined;
  const render = holdRendering(document);
  defineElements(window);
  const lists = findLists(document, options.fetch);
  try {
    const outcomes = await loadAll(lists, url, options);
    const loaded = lists.filter((_, at) => "page" in outcomes[at]!).map((list) => list.element);
    const withItems = [...document.querySelectorAll<ListElement>(LISTS)].filter((list) => list.items);
    const slotted = new Map([...loaded, ...withItems].map((element) => [element, slottedChildren(element)]));
    await render(new Set(slotted.keys()));

    lists.forEach((list, at) => addOutcome(list, outcomes[at]!, options));
    for (const [element, children] of slotted) {
      keepSlotted(element, children);
      moveStyles?.(element);
    }
    await options.finish?.(document);
    return {
      html: document.toString(),
      status: Math.max(200, ...outcomes.map(({ status }) => status)) as Prerendered["status"],
      errors: outcomes.flatMap((outcome) => ("error" in outcome ? [outcome.error] : [])),
    };
  } finally {
    for (const { pager } of lists) pager.dispose();
  }
}
