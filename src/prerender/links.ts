import { create } from "./create.js";
import type { LoadedPage } from "./load-page.js";
import type { PrerenderMessages } from "./options.js";

export interface PageLink {
  readonly rel: "prev" | "next";
  readonly href: string;
}

/** With no origin, since a server behind a proxy cannot know its own. The first page has no number. */
function addressOf(url: URL, param: string, page: number): string {
  const { pathname, searchParams } = new URL(url);
  searchParams.delete(param);
  if (page > 1) searchParams.append(param, `${page}`);
  // A path that begins with two slashes would read as a host.
  return pathname.replace(/^\/(?=\/)/, "/./") + (searchParams.size ? `?${searchParams}` : "");
}

export function pageLinks(url: URL, param: string, { page, hasNext }: LoadedPage): PageLink[] {
  const links: PageLink[] = [];
  if (page > 1) links.push({ rel: "prev", href: addressOf(url, param, page - 1) });
  if (hasNext) links.push({ rel: "next", href: addressOf(url, param, page + 1) });
  return links;
}

/** The links that a reader without scripts pages by. */
export function linksNav(
  list: Element,
  links: readonly PageLink[],
  { page, pageCount }: LoadedPage,
  messages: PrerenderMessages,
): HTMLElement {
  const document = list.ownerDocument;
  const label = [messages.pagination, list.getAttribute("label")].filter(Boolean).join(": ");
  const nav = create(document, "nav", { class: "unspool unspool-pagination", "aria-label": label });
  const anchor = (rel: string, text: string) =>
    links
      .filter((link) => link.rel === rel)
      .map((link) => create(document, "a", { class: "unspool-button", ...link }, text));
  const position = create(document, "span", {}, messages.pageOf(page, pageCount));
  nav.append(
    ...anchor("prev", messages.previousPage),
    " ",
    position,
    " ",
    ...anchor("next", messages.nextPage),
  );
  return nav;
}

/** A crawler that runs scripts finds these, after the list has taken its own links away. */
export function addHeadLinks(document: Document, links: readonly PageLink[]): void {
  for (const link of links) {
    if (!document.head.querySelector(`link[rel~="${link.rel}" i]`))
      document.head.append(create(document, "link", link));
  }
}
