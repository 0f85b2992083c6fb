import type { Rows } from "../../pager/rows.js";
import type { H } from "../kit.js";
import { listen } from "../scroller.js";

export interface SearchBoxOptions {
  pager: Pick<Rows<unknown>, "state" | "subscribe" | "search">;
  /** The accessible name. "Search" by default. */
  label?: string;
  /** The label by default. */
  placeholder?: string;
}

export const searchBoxView = <Node>(
  h: H<Node>,
  { label = "Search", placeholder = label }: SearchBoxOptions,
  props?: object,
): Node =>
  h("input", {
    type: "search",
    className: "unspool unspool-search",
    "aria-label": label,
    placeholder,
    ...props,
  });

/** Makes an input search a pager, and show the pager's search, until the returned function is called. */
export function bindSearchBox(input: HTMLInputElement, pager: SearchBoxOptions["pager"]): () => void {
  const life = new AbortController();
  let isComposing = false;
  let shown = pager.state.query.search;
  let sent = shown;
  const send = () => {
    sent = input.value;
    pager.search(sent);
  };
  // What was typed before scripts ran is not lost.
  if (input.value && input.value !== shown && input.value !== input.defaultValue) send();
  else input.value = shown;

  listen(input, life.signal, {
    compositionstart() {
      isComposing = true;
      // Calls off a search that was waiting for quiet, so that nothing is asked while the reader composes.
      pager.search((sent = shown));
    },
    compositionend() {
      isComposing = false;
      send();
    },
    input: (event) => isComposing || (event as InputEvent).isComposing || send(),
  });
  const unsubscribe = pager.subscribe(() => {
    const { search } = pager.state.query;
    if (search === shown) return;
    shown = search;
    if (search.trim() !== sent.trim()) input.value = sent = search;
  });
  return () => {
    life.abort();
    unsubscribe();
  };
}
