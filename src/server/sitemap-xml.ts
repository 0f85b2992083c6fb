// The format and the limits of https://www.sitemaps.org/protocol.html
import { PagingError } from "../core/error.js";

const MAX_ENTRIES = 50_000;
/** 50 MB, less room for the tags around the entries. */
const MAX_BYTES = 52_428_800 - 1000;
const MAX_URL = 2047;

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "'": "&apos;",
  '"': "&quot;",
  "<": "&lt;",
  ">": "&gt;",
};

export type SitemapEntry =
  | string
  | URL
  | { readonly url: string | URL; readonly lastModified?: Date | string | number | null };

type Root = "urlset" | "sitemapindex";

export const openTag = (root: Root): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n`;

export const closeTag = (root: Root): string => `</${root}>\n`;

function writeDate(value: Date | string | number): string {
  // SQLite writes UTC with no zone, which `Date` would read as local time.
  const zoneless = typeof value === "string" && /^\d{4}-\d\d-\d\d[ T][\d:.]+$/.test(value);
  const text: string | null = new Date(zoneless ? `${value}Z` : value).toJSON();
  if (text) return text;
  throw new PagingError("config", `lastModified must be a date, not "${String(value)}".`);
}

/** All ASCII, so its length is its size in bytes. */
export function entryXml(tag: "url" | "sitemap", entry: SitemapEntry, base: URL): string {
  const { url, lastModified } = typeof entry === "string" || entry instanceof URL ? { url: entry } : entry;
  if (!url)
    throw new PagingError("config", "Give sitemap an address, or { url, lastModified }, for each item.");
  const { href } = new URL(url, base);
  if (href.length > MAX_URL) {
    throw new PagingError(
      "config",
      `A sitemap's addresses may have ${MAX_URL} characters. Shorten ${href.slice(0, 80)}…`,
    );
  }
  const modified = lastModified == null ? "" : `<lastmod>${writeDate(lastModified)}</lastmod>`;
  return `<${tag}><loc>${href.replace(/[&'"<>]/g, (character) => ESCAPES[character]!)}</loc>${modified}</${tag}>\n`;
}

/** The room left in one file. */
export class FileBudget {
  full = false;
  #entries = 0;
  #bytes = 0;

  /** False for the first entry that does not fit, and for all after it. An empty one takes no room. */
  take(entry: string): boolean {
    this.#entries += entry ? 1 : 0;
    this.#bytes += entry.length;
    this.full = this.#entries > MAX_ENTRIES || this.#bytes > MAX_BYTES;
    return !this.full;
  }
}
