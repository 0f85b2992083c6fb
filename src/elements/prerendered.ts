// What `unspool/prerender` and the elements agree on, and the browser's half of it.
import { queryFingerprint } from "../core/fingerprint.js";
import { isQueryParam, readQuery } from "../core/query-params.js";
import type { Query } from "../core/query.js";
import type { Pager } from "../pager/pager.js";
import type { Rows } from "../pager/rows.js";
import { indexOfElement, ROW_ATTRIBUTE } from "../viewport/layout.js";
import type { Anchor } from "../viewport/place.js";
import { attempt } from "../viewport/restore/storage.js";
import { createScroller, outerScroller } from "../viewport/scroller.js";

export { queryFingerprint };
export type { Pages } from "../pager/pages.js";
export type { Pager } from "../pager/pager.js";
export { paginationMessages, type PaginationMessages } from "../viewport/controls/pagination.js";
export { listMessages } from "../viewport/list/messages.js";

/** Marks the children that a server adds to an element. They go when the browser takes over. */
export const SERVER_PART = "data-unspool-server";
/** The id of the animation that hides a server's rows while a saved place is on its way. */
export const HIDING = "unspool-restoring";
export const VERSION = 1;

/** The JSON that a server leaves in an element. */
export interface Embedded {
  unspool: typeof VERSION;
  /** The URL's parameter that chose the page. */
  param?: string;
  snapshot: unknown;
}

/** In a document that is being prerendered, the server decides which elements render, and when. */
export const gates = /* @__PURE__ */ new WeakMap<Document, (element: Element, render: () => void) => void>();

/** The query that `syncUrl` would read from this URL, if any. */
export function queryIn({ searchParams }: URL): Query | undefined {
  return [...searchParams.keys()].some(isQueryParam) ? attempt(() => readQuery(searchParams)) : undefined;
}

interface Takeover {
  embedded?: Embedded;
  /** Where the reader is among the server's rows. */
  opening?: Anchor;
  /** The focused element, as its row's index and its place among the row's descendants. */
  focus?: [row: number, descendant: number];
}

/** The anchor that leaves the server's rows where they are, however far the reader has scrolled. */
function readAnchor(element: HTMLElement, rows: Element[]): Anchor | undefined {
  const horizontal = element.hasAttribute("data-horizontal");
  const { clientHeight, scrollHeight } = element;
  const isBounded = horizontal || clientHeight <= innerHeight || scrollHeight > clientHeight;
  const scrollsItself = isBounded && element.hasAttribute("tabindex");
  // A table's rows scroll in a part of it.
  const inner = element.querySelector<HTMLElement>(":scope>*>.unspool-scroller");
  const view = createScroller(inner ?? (scrollsItself ? element : outerScroller(element)), horizontal);
  const edges = view.ruler();
  const start = view.position();
  const row = rows.find((row) => edges(row)[1] > start) ?? rows.at(-1);
  if (!row) return undefined;
  const index = indexOfElement(row);
  // A list that is not scrolled asks for nothing, so whatever is above it stays in view.
  return { index, offset: index || start ? start - edges(row)[0] : 0, align: index || start ? 0 : undefined };
}

function takeOver(element: HTMLElement): Takeover {
  const parts = [...element.children].filter((child) => child.hasAttribute(SERVER_PART));
  if (!parts.length) return {};
  const text = parts.map((part) => part.querySelector('[type="application/json"]')?.textContent).join("");
  const embedded = attempt(() => JSON.parse(text) as Embedded);
  const rows = [...element.querySelectorAll(`[${ROW_ATTRIBUTE}]`)];
  const opening = attempt(() => readAnchor(element, rows));
  const focused = element.ownerDocument.activeElement!;
  const row = rows.find((row) => row.contains(focused));
  for (const part of parts) part.replaceWith(...part.querySelectorAll(":scope>[hidden]>[slot]"));
  for (const animation of element.getAnimations?.() ?? []) if (animation.id === HIDING) animation.cancel();
  return {
    embedded: embedded?.unspool === VERSION ? embedded : undefined,
    opening,
    focus: row && [indexOfElement(row), [...row.querySelectorAll("*")].indexOf(focused)],
  };
}

const takeovers = /* @__PURE__ */ new WeakMap<Element, Takeover>();

/** What a server left in an element. The first call reads it, and so comes before the first render. */
export function prerendered(element: HTMLElement): Takeover {
  if (!takeovers.has(element)) takeovers.set(element, takeOver(element));
  return takeovers.get(element)!;
}

/** The page's number is only good for the query that it came with. */
function dropParamWithQuery(pager: Pager<unknown>, param: string): void {
  const { query } = pager.state;
  const { pathname } = location;
  const stop = pager.subscribe(() => {
    if (queryFingerprint(pager.state.query) === queryFingerprint(query)) return;
    stop();
    const url = new URL(location.href);
    if (url.pathname !== pathname || !url.searchParams.has(param)) return;
    url.searchParams.delete(param);
    attempt(() => history.replaceState(history.state, "", url));
  });
}

/** Gives the server's rows to a pager, unless it has rows or is of another list. Returns whether it did. */
export function adopt<T>(element: HTMLElement, rows: Rows<T> | undefined): boolean {
  const takeover = prerendered(element);
  const { embedded } = takeover;
  if (!rows || !embedded) return false;
  const pager = rows as Pager<unknown>;
  // Restoring tells subscribers, who may come back here.
  takeover.embedded = undefined;
  const isAdopted = pager.state.status !== "ready" && !!pager.restore?.(embedded.snapshot);
  if (isAdopted && embedded.param) dropParamWithQuery(pager, embedded.param);
  // Until it loads, a pager may yet be given the snapshot's query.
  if (pager.state.status === "idle") takeover.embedded = embedded;
  return isAdopted;
}

/** After the first render, moves the focus from the server's row to the one that took its place. */
export function refocus(element: HTMLElement): void {
  const takeover = prerendered(element);
  if (!takeover.focus) return;
  const [index, descendant] = takeover.focus;
  takeover.focus = undefined;
  const target = element.querySelectorAll<HTMLElement>(`[${ROW_ATTRIBUTE}="${index}"] *`)[descendant];
  target?.focus({ preventScroll: true });
}
