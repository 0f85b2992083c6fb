import type { ServerDocument } from "../dom/index.js";
import type { PaginationMessages } from "../elements/prerendered.js";

export interface PrerenderMessages extends Pick<
  PaginationMessages,
  "pagination" | "previousPage" | "nextPage" | "pageOf"
> {
  /** Stands in for a list that could not be loaded. */
  error: string;
}

export interface PrerenderOptions {
  /** The page's absolute address. It says which page of rows is wanted, and is the base of each `src`. */
  readonly url: string | URL;
  /** Answers the requests of elements that have a `src`: a `pageHandler`, an application, or `fetch`. */
  readonly fetch?: (request: Request) => Response | PromiseLike<Response>;
  /** Runs before anything loads. Assign here what the browser's script assigns, such as `source`. */
  readonly setup?: (document: ServerDocument) => unknown;
  /** Runs once the rows are in the document. Each element's `pager` still has its state. */
  readonly finish?: (document: ServerDocument) => unknown;
  /** The page's Content-Security-Policy nonce. With one, the elements write no `style` attribute. */
  readonly nonce?: string;
  /** Adds an inline script that hides the rows of a list which is about to restore another place. */
  readonly preventFlash?: boolean;
  /** How many milliseconds to wait for rows. 5,000 by default. */
  readonly timeout?: number;
  /** Aborts the loading, and rejects with its reason. */
  readonly signal?: AbortSignal;
  readonly messages?: Partial<PrerenderMessages>;
}

export interface Prerendered {
  /** The whole page. It works in a browser whatever the status. */
  readonly html: string;
  /** 404 if there is no such page of rows, 400 if the API refused the URL's query, 503 if a list failed. */
  readonly status: 200 | 400 | 404 | 503;
  /** Why lists failed, for the server's log. The page says nothing of the causes. */
  readonly errors: readonly Error[];
}
