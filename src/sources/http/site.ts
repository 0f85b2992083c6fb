import { PagingError } from "../../core/error.js";

/** Stands for the origin of a relative URL where there is no page. It is never requested. */
const NO_ORIGIN = "http://relative.invalid";

/** The origin of a source's first URL, which is the only one that gets its credentials. */
export interface Site {
  readonly start: URL;
  /** A URL as a cursor stores it: with no origin if it is the site's, so it also works after hydration. */
  shorten(url: URL): string;
  /** Resolves a link, or a stored URL, against `from` or else the first URL. */
  resolve(link: string, from?: URL): URL;
  /** What `fetch` is given. */
  address(url: URL): string;
}

export interface SiteOptions {
  /** What a relative URL is resolved against. The page's URL by default. */
  readonly base?: string | URL;
  /** Takes only the path and query of each link, for a server behind a proxy that names the wrong origin. */
  readonly rebaseLinks?: boolean;
}

export const pageUrl = (): string | undefined => globalThis.document?.baseURI ?? globalThis.location?.href;

function parseFirst(url: string | URL, base: string | URL | undefined, ownFetch: boolean): URL {
  // A page such as about:blank resolves nothing.
  for (const against of [base, ownFetch ? NO_ORIGIN : undefined]) {
    if ((typeof url === "string" || url instanceof URL) && URL.canParse(url, against))
      return new URL(url, against);
  }
  throw new PagingError(
    "config",
    `"${url}" is not an absolute URL, and there is no page to resolve it against. Pass { base } or { fetch }.`,
  );
}

export function createSite(url: string | URL, options: SiteOptions & { fetch?: unknown }): Site {
  const start = parseFirst(url, options.base, Boolean(options.fetch));
  start.hash = "";
  const relative = start.origin === NO_ORIGIN;
  // A path that begins with two slashes would read as a host.
  const path = (of: URL) => of.pathname.replace(/^\/(?=\/)/, "/./") + of.search;
  return {
    start,
    shorten: (of) => (of.origin === start.origin && /^https?:/.test(of.protocol) ? path(of) : of.href),
    address: (of) => (relative ? path(of) : of.href),
    resolve(link, from = start) {
      if (!URL.canParse(link, from)) throw new PagingError("parse", `The link "${link}" is not a URL.`);
      const resolved = new URL(link, from);
      resolved.hash = "";
      return relative || options.rebaseLinks ? new URL(path(resolved), start) : resolved;
    },
  };
}

/** A URL for a message. Its query may hold a key, and messages end up in logs. */
export const describeUrl = (url: URL): string => (url.origin === NO_ORIGIN ? "" : url.origin) + url.pathname;
