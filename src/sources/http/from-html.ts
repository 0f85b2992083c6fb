import { PagingError } from "../../core/error.js";
import type { Source } from "../../core/source.js";
import { readCount, type Awaitable } from "../callback.js";
import { cannotServe } from "../counted.js";
import { decodeItems } from "../decode.js";
import { digest } from "../digest.js";
import { isObject } from "./json.js";
import { parseLinkHeader } from "./link-header.js";
import type { UrlOptions } from "./options.js";
import { firstUrl } from "./request-params.js";
import { createSite, pageUrl } from "./site.js";
import { statusError } from "./status-error.js";
import { send, type HttpOptions, type Reply } from "./transport.js";

/** `Element`, named so that a project with no DOM types can still import the package. */
type RowElement = typeof globalThis extends { Element: { prototype: infer Found } } ? Found : unknown;

/** What a row becomes without `decode`. */
export interface HtmlItem {
  /** The element's `data-key`, `data-id` or `id`, or else a digest of its markup. */
  readonly id: string;
  readonly text: string;
  /** Its first link, as an absolute URL. Never a `javascript:` or `data:` one. */
  readonly href: string | undefined;
  /** The markup as the server sent it. It is not sanitised. */
  readonly html: string;
}

export interface HtmlOptions<T> extends HttpOptions, Pick<UrlOptions<T>, "query"> {
  /** A selector for the rows. */
  readonly items: string;
  /** A selector for the link to the next page, or `false` if there is none. `rel="next"` by default. */
  readonly next?: string | false;
  /** The same for the page before. `rel="prev"` by default. */
  readonly previous?: string | false;
  /** A selector for the element whose last number is the total. */
  readonly total?: string;
  /** A selector that matches a page with no rows, which is otherwise taken for a mistake. */
  readonly empty?: string;
  /** Turns a row into an item. `url` is what its links are relative to. */
  readonly decode?: (element: RowElement, page: { url: URL }) => Awaitable<T>;
  /** `DOMParser` by default. On a server, pass `parseHTML` from `unspool/dom`. */
  readonly parser?: (html: string) => { querySelectorAll(selector: string): Iterable<unknown> };
}

interface HtmlCursor {
  readonly v: 1;
  readonly url?: string;
  /** The markup of a link that looks as if it led on, where none says so. */
  readonly unmarked?: string;
}

const textOf = (element: Element): string => (element.textContent ?? "").replace(/\s+/g, " ").trim();

const hrefOf = (element: Element | undefined): string | undefined =>
  (element?.getAttribute("href") ?? element?.querySelector("[href]")?.getAttribute("href"))?.trim();

function toItem(element: Element, { url }: { url: URL }): HtmlItem {
  const html = element.outerHTML;
  const href = hrefOf(element);
  const link = href && URL.canParse(href, url) ? new URL(href, url) : undefined;
  const id = ["data-key", "data-id", "id"].map((name) => element.getAttribute(name)).find(Boolean);
  return {
    id: id ?? digest(html),
    text: textOf(element),
    href: link && /^(https?|mailto|tel):$/.test(link.protocol) ? link.href : undefined,
    html,
  };
}

/** Parses a page into a document in which no script runs and nothing loads, and gives a way to search it. */
function parse({ text }: Reply, parser: HtmlOptions<unknown>["parser"]): (selector: string) => Element[] {
  let document: ReturnType<NonNullable<typeof parser>>;
  try {
    // A reply of bare table rows would lose its tags outside a table.
    const html = /^\s*<(tr|tbody)[\s>]/i.test(text) ? `<table>${text}</table>` : text;
    document = parser ? parser(html) : new DOMParser().parseFromString(html, "text/html");
  } catch (cause) {
    const message = `Could not parse HTML (${cause}). On a server pass { parser: parseHTML } from "unspool/dom"; under Trusted Types, a parser that uses your policy.`;
    throw new PagingError("config", message, { cause });
  }
  return (selector) => {
    try {
      return [...document.querySelectorAll(selector)] as Element[];
    } catch (cause) {
      throw new PagingError("config", `"${selector}" is not a valid selector.`, { cause });
    }
  };
}

/** A source over the pages of a server-rendered site. */
export function fromHtml<T = HtmlItem>(url: string | URL, options: HtmlOptions<T>): Source<T> {
  const base = options.base ?? pageUrl();
  return {
    id: `${url} ${options.items}`,
    can: { before: options.previous !== false },
    async load({ position, size, query, signal, fresh }) {
      if (position.kind !== "start" && !("cursor" in position)) throw cannotServe(position.kind);
      const site = createSite(url, { ...options, base });
      let target = firstUrl(site.start, { ...query, size }, options);
      if ("cursor" in position) {
        const cursor: Partial<HtmlCursor> =
          isObject(position.cursor) && position.cursor.v === 1 ? position.cursor : {};
        if (cursor.unmarked)
          throw new PagingError(
            "config",
            `No next link was found, but ${cursor.unmarked} looks like one. Pass { next } with its selector, or { next: false }.`,
          );
        if (typeof cursor.url !== "string")
          throw new PagingError("cursor", "This cursor was not made by fromHtml.");
        target = site.resolve(cursor.url);
      }
      const reply = await send({ url: target, accept: "text/html", signal, fresh }, site, options);
      if (reply.status > 299) throw statusError(reply);
      const select = parse(reply, options.parser);
      const linkBase = site.resolve(hrefOf(select("base[href]")[0]) ?? "", reply.url);
      const rows = select(options.items);
      const leadsOn = (href: string | undefined): href is string =>
        Boolean(href) && !/^(#|javascript:)/i.test(href!);

      function cursorTo(selector: string | false | undefined, rels: string[]): HtmlCursor | null {
        if (selector === false) return null;
        const inHeader = parseLinkHeader(reply.headers.get("link")).find((link) =>
          rels.some((rel) => link.rels.includes(rel)),
        );
        const href = select(selector ?? rels.map((rel) => `[rel~="${rel}" i]`).join())
          .map(hrefOf)
          .find(leadsOn);
        const link = href
          ? site.resolve(href, linkBase)
          : !selector && inHeader && site.resolve(inHeader.url, reply.url);
        return link && link.href !== reply.url.href ? { v: 1, url: site.shorten(link) } : null;
      }

      let next = cursorTo(options.next, ["next"]);
      const opening = position.kind === "start";
      if (!next && opening && options.next !== false) {
        const likely = select("a[href]").find(
          (link) =>
            leadsOn(hrefOf(link)) &&
            /^(next( page)?|older( posts)?|(load|show) more)?\W*$/i.test(textOf(link)) &&
            /next|older|more/i.test(link.outerHTML) &&
            !rows.some((row) => row.contains(link)),
        );
        if (likely) next = { v: 1, unmarked: likely.outerHTML.slice(0, 120) };
      }
      if (!rows.length && !(options.empty && select(options.empty).length)) {
        const login = select('input[type="password" i]').length > 0;
        if (login || (opening && !query.search && !query.filters.length)) {
          const hint = login
            ? "It looks like a login page: pass { headers } or { credentials }"
            : "Check { items }, or pass { empty } if the list may have no rows";
          throw new PagingError("parse", `Nothing at ${reply.where} matches "${options.items}". ${hint}.`);
        }
      }
      const decode = options.decode ?? (toItem as NonNullable<typeof options.decode>);
      const numbers =
        options.total &&
        select(options.total)
          .map(textOf)[0]
          ?.match(/\d+(?:[,.' ]\d{3})*/g);
      return {
        ...(await decodeItems(rows, (row: Element) => decode(row, { url: linkBase }))),
        next,
        previous: cursorTo(options.previous, ["prev", "previous"]),
        total: numbers ? readCount(numbers.at(-1)!.replace(/\D/g, "")) : undefined,
      };
    },
  };
}
