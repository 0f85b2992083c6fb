import { HIDING, SERVER_PART } from "../elements/prerendered.js";
import { create } from "./create.js";

/** If the page's own scripts take longer than this many milliseconds, the server's rows show after all. */
const LONGEST_WAIT = 3000;

// It finds the saved place as viewport/restore does. Its text never varies: what does is in attributes.
const SCRIPT = `try {
  const { dataset, parentElement } = document.currentScript, { currentEntry, activation } = self.navigation ?? {};
  const entry = currentEntry?.key ?? history.state.unspoolEntry;
  const saved = JSON.parse(sessionStorage.getItem(["unspool:place", entry, location.pathname, dataset.name].join(":")));
  const isElsewhere = saved.scroll || dataset.index > 0 || saved.query !== dataset.query;
  if (isElsewhere && activation?.navigationType !== "replace")
    parentElement.animate({ visibility: ["hidden", "hidden"] }, { id: "${HIDING}", duration: ${LONGEST_WAIT} });
} catch {}`.replace(/\n\s*/g, " ");

/** A script to go before a list's rows. It hides the list if the browser is about to show another place. */
export function flashGuard(
  document: Document,
  shown: { name: string; index: number; query: string },
  nonce: string | undefined,
): HTMLElement {
  const data = { "data-name": shown.name, "data-index": shown.index, "data-query": shown.query };
  return create(document, "script", { [SERVER_PART]: "", nonce, ...data }, SCRIPT);
}
