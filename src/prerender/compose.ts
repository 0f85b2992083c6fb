// What a server adds to a list around its rows. The browser takes all of it away again.
import {
  listMessages,
  paginationMessages,
  queryFingerprint,
  SERVER_PART,
  VERSION,
  type Embedded,
} from "../elements/prerendered.js";
import { create } from "./create.js";
import { flashGuard } from "./flash-guard.js";
import { addHeadLinks, linksNav, pageLinks } from "./links.js";
import type { List, ListElement, Outcome } from "./lists.js";
import type { PrerenderOptions } from "./options.js";

/** Controls that need scripts. Links take their place. */
const DEAD_CONTROLS = `.unspool-load-more, .unspool-loading-more, .unspool-refresh,
  .unspool-no-match > .unspool-notice > button, .unspool-track > .unspool-pagination`;

/** The application's own replacements for parts. A list takes those that it does not show out of the page. */
export const slottedChildren = (element: ListElement): Element[] =>
  [...element.children].filter((child) => child.hasAttribute("slot") && child.localName !== "template");

/** Adds a list's links and snapshot, or the word that it failed. */
export function addOutcome(
  { element, pager, param }: List,
  outcome: Outcome,
  options: PrerenderOptions,
): void {
  const document = element.ownerDocument;
  const messages = {
    ...paginationMessages,
    error: listMessages.error,
    ...element.messages,
    ...options.messages,
  };
  const box = element.appendChild(create(document, "div", { [SERVER_PART]: "" }));
  if ("error" in outcome)
    return box.append(create(document, "p", { class: "unspool unspool-notice" }, messages.error));

  const { page, snapshot } = outcome;
  const links = param ? pageLinks(new URL(options.url), param, page) : [];
  for (const dead of element.querySelectorAll(DEAD_CONTROLS)) dead.remove();
  if (links.length) box.append(linksNav(element, links, page, messages));
  if (param === "page") addHeadLinks(document, links);

  const embedded: Embedded = { unspool: VERSION, param, snapshot };
  // With no "<", no text can end the script or open a comment in it.
  const json = JSON.stringify(embedded).replaceAll("<", "\\u003c");
  box.append(create(document, "script", { type: "application/json" }, json));

  const { restore } = element;
  if (!restore || !options.preventFlash) return;
  const name = typeof restore === "string" ? restore : restore.name;
  const query = queryFingerprint(pager.state.query);
  element.prepend(flashGuard(document, { name, index: page.from, query }, options.nonce));
}

/** Puts back, out of sight, the slotted children that are not showing, so that the browser has them too. */
export function keepSlotted(element: ListElement, children: readonly Element[]): void {
  const document = element.ownerDocument;
  const unused = children.filter((child) => !element.contains(child));
  if (!unused.length) return;
  const box = element.appendChild(create(document, "div", { [SERVER_PART]: "" }));
  box.appendChild(create(document, "div", { hidden: "" })).append(...unused);
}
