// Finds a page's lists and tables, and loads the rows that its address asks of each.
import type { UnspoolListElement } from "../elements/index.js";
import { queryIn, type Pager, type Pages } from "../elements/prerendered.js";
import { fromUrl } from "../sources/index.js";
import { loadEnd, loadPage, readPageNumber, snapshotOf, type LoadedPage } from "./load-page.js";
import type { PrerenderOptions } from "./options.js";

export const LISTS = "unspool-list,unspool-table";
const DEFAULT_PAGE_SIZE = 50;

/** A list, or a table, which has the same settings and may have numbered pages. */
export type ListElement = UnspoolListElement & { readonly pages?: Pages<unknown> };

export interface List {
  readonly element: ListElement;
  readonly pager: Pager<unknown>;
  /** The URL's parameter for its page. A chat has none. */
  readonly param: string | undefined;
}

export type Outcome =
  | { readonly status: 200 | 404; readonly page: LoadedPage; readonly snapshot: unknown }
  | { readonly status: 400 | 503; readonly error: Error };

/** Sends the element's requests to the application. The id stays the one that the browser will compute. */
function connect(element: ListElement, fetch: PrerenderOptions["fetch"]): void {
  const { src, source, baseURI } = element;
  if (!src || source) return;
  // There is no default, since the address may come from a Host header and so from anyone.
  if (!fetch) {
    throw new TypeError(
      `<${element.localName} src="${src}"> needs { fetch } to be passed to prerender, such as its pageHandler.`,
    );
  }
  const served = fromUrl(src, { base: baseURI, fetch: async (url, init) => fetch(new Request(url, init)) });
  element.source = { ...served, id: fromUrl(src).id };
}

/** The elements that have a pager. The others get their rows in the browser. */
export function findLists(document: Document, fetch: PrerenderOptions["fetch"]): List[] {
  const lists: List[] = [];
  for (const element of document.querySelectorAll<ListElement>(LISTS)) {
    connect(element, fetch);
    const { pager, chat } = element;
    if (!pager) continue;
    const number = lists.filter((list) => list.param).length + 1;
    const param = element.getAttribute("page-param") || (number > 1 ? `page-${number}` : "page");
    lists.push({ element, pager, param: chat ? undefined : param });
  }
  return lists;
}

async function load({ element, pager, param }: List, url: URL): Promise<Outcome> {
  const { pages } = element;
  const size = pages?.state.pageSize ?? element.pageSize ?? DEFAULT_PAGE_SIZE;
  // A list that scrolls would ask at once for the rows above its first, so they come along.
  const lead = pages ? 0 : size;
  const number = param && readPageNumber(url.searchParams.get(param));
  const found = param ? number && (await loadPage(pager, number, size, lead)) : await loadEnd(pager);
  const page = found || (await loadPage(pager, 1, size, 0))!;
  const snapshot = snapshotOf(pager, page, size);
  if (pages) await pages.goTo(page.page);
  element.initialRows = param ? page.to - page.from + 1 : size;
  return { status: found ? 200 : 404, page, snapshot };
}

/** Never rejects. `deadline` rejects when there is no more time. */
export async function loadList(list: List, url: URL, deadline: Promise<never>): Promise<Outcome> {
  const query = list.element.syncUrl ? queryIn(url) : undefined;
  try {
    if (query) list.pager.setQuery(query);
    return await Promise.race([load(list, url), deadline]);
  } catch (cause) {
    list.pager.dispose();
    const error = cause as Error & { status?: number; parameter?: string };
    return { status: query && (error.status === 400 || error.parameter) ? 400 : 503, error };
  }
}
