import { PagingError } from "../core/error.js";
import type { Entry } from "./history/entry.js";
import { decode, sameSegment } from "./pattern.js";
import type { Location } from "./route.js";

const MAX_ADDRESS_LENGTH = 32_768;

/** With one leading slash: in a link, two would name another host. */
export const hrefOf = (url: URL): string => url.pathname.replace(/^\/+/, "/") + url.search + url.hash;
export const pathOf = (href: string): string => href.replace(/[?#].*/s, "");

export function parseUrl(text: string, against: string): URL | undefined {
  try {
    return new URL(text, against);
  } catch {
    return undefined;
  }
}

/** Translates between the application's paths, which leave out the base, and the browser's. */
export class Addresses {
  readonly #root: URL;
  readonly #base: string;
  readonly #locations = new WeakMap<Entry, Location>();

  constructor(origin: string, base = "") {
    this.#root = new URL(origin);
    this.#base = new URL(base.replace(/^\/*/, "/"), origin).pathname.replace(/\/+$/, "");
  }

  /** Joined, not resolved: a path that begins with two slashes would name a host. */
  absolute(href: string): string {
    return `${this.#root.protocol}//${this.#root.host}${href}`;
  }

  /** The pathname of `href` without the base, or undefined if it lies outside. */
  pathname(href: string): string | undefined {
    const segments = pathOf(href).split("/");
    const base = this.#base.split("/");
    const inside = base.every((part, index) => sameSegment(decode(part), decode(segments[index] ?? "")));
    return inside ? `/${segments.slice(base.length).join("/")}` : undefined;
  }

  /** Compares more than `origin`, which a `blob:` URL shares with its maker. */
  holds(url: URL): boolean {
    const { protocol, host } = this.#root;
    return url.protocol === protocol && url.host === host && this.pathname(url.pathname) !== undefined;
  }

  /** The href that `to` means on the screen at `from`. Throws if that is not in the application. */
  resolve(to: string, from: string): string {
    if (typeof to !== "string") {
      throw new PagingError("config", `Cannot navigate to ${String(to)}. Pass a path, such as "/cities/1".`);
    }
    if (to.length > MAX_ADDRESS_LENGTH) {
      const message = `An address may hold ${MAX_ADDRESS_LENGTH} characters, and this one has ${to.length}. Pass the data as { state }.`;
      throw new PagingError("config", message);
    }
    const target = to.trim();
    // URLs ignore tabs and line breaks, and read a backslash as a slash.
    const isRooted = /^\/(?![\t\n\r]*[/\\])/.test(target);
    const url = parseUrl(isRooted ? this.#base + target : target, this.absolute(from));
    if (url && this.holds(url)) return hrefOf(url);
    const message = `Cannot navigate to "${to}": it is outside ${this.absolute(this.#base)}/. To leave the application, use a link or location.assign.`;
    throw new PagingError("config", message);
  }

  /** The same object for the same entry, so that renderers can compare by identity. */
  locate(entry: Entry): Location {
    let location = this.#locations.get(entry);
    if (!location) {
      const { key, state } = entry;
      const url = new URL(this.absolute(entry.href));
      const href = hrefOf(url);
      location = {
        key,
        pathname: this.pathname(href) ?? pathOf(href),
        search: url.search,
        hash: url.hash,
        href,
        state,
      };
      this.#locations.set(entry, location);
    }
    return location;
  }
}
