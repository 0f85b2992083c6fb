import { isObject } from "../json.js";
import { parseLinkHeader } from "../link-header.js";
import { plainName } from "./param-names.js";

/** A value in a reply's headers, or in its body outside the items. */
export interface Field {
  /** As an option would name it: `meta.next`, `header:x-total`, `header:link.next`. */
  readonly path: string;
  /** As the reply spells it. */
  readonly key: string;
  /** The plain names of the field and of the object that holds it. */
  readonly name: string;
  readonly parent: string;
  readonly value: unknown;
  /** It lies where paging data does, and not in some other object that happens to have a `total`. */
  readonly trusted: boolean;
}

export const MAX_DEPTH = 6;
const MAX_FIELDS = 5000;
const PAGING_OBJECT =
  /meta|pag(e|ing|inat)|link|cursor|info$|^(next|prev|view|nav|attr|continu|total|queries|scroll|summary|0$)/;
const UNMISTAKABLE = /^(next(page)?(cursor|token|url|link)|has(more|next(page)?))$/;

const loose = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** Reads a dotted path in any letter case. Keys may hold dots, as `@odata.count` does. */
export function readPath(from: unknown, path: string): unknown {
  if (!path) return from;
  if (!from || typeof from !== "object") return undefined;
  const parts = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  for (let taken = parts.length; taken > 0; taken--) {
    const wanted = parts.slice(0, taken).join(".");
    const key = Object.hasOwn(from, wanted)
      ? wanted
      : Object.keys(from).find((own) => loose(own) === loose(wanted));
    if (key === undefined) continue;
    const value = readPath((from as Record<string, unknown>)[key], parts.slice(taken).join("."));
    if (value !== undefined) return value;
  }
  return undefined;
}

export const fieldAt = (fields: readonly Field[], path: string): Field | undefined =>
  fields.find((field) => field.path === path) ?? fields.find((field) => loose(field.path) === loose(path));

export const siblingOf = (fields: readonly Field[], { path, key }: Field, name: string): Field | undefined =>
  fieldAt(fields, path.slice(0, -key.length) + name);

/** An array of `{ rel, href }` reads as an object by relation. */
function entriesOf(value: unknown, name: string): [string, unknown][] {
  if (isObject(value)) return Object.entries(value);
  if (!Array.isArray(value)) return [];
  if (/^(next|prev)/.test(name)) return Object.entries(value.slice(0, 1));
  if (!/link|pag/.test(name)) return [];
  return value.filter(isObject).flatMap((link): [string, unknown][] => {
    const rels = [readPath(link, "rel") ?? readPath(link, "relation") ?? []].flat();
    return rels.map((rel) => [String(rel), link]);
  });
}

function bodyFields(body: unknown, itemsPath: string | undefined): Field[] {
  if (itemsPath === "") return [];
  const items = (itemsPath ?? "").toLowerCase();
  const fields: Field[] = [];
  // Breadth first, so that the shallowest of two like fields comes first.
  const queue = [{ entries: Object.entries(Object(body)), prefix: "", parent: "", trusted: true, depth: 0 }];
  for (const { entries, prefix, parent, trusted, depth } of queue) {
    const otherList = !trusted && entries.some(([, value]) => Array.isArray(value));
    for (const [key, value] of entries) {
      const path = prefix + key;
      const name = plainName(key);
      if (path.toLowerCase() === items) continue;
      fields.push({
        path,
        key,
        name,
        parent,
        value,
        trusted: trusted || (!otherList && UNMISTAKABLE.test(name)),
      });
      if (fields.length >= MAX_FIELDS) return fields;
      if (depth >= MAX_DEPTH || !value || typeof value !== "object") continue;
      const inner =
        items.startsWith(`${path.toLowerCase()}.`) ||
        (!otherList && /^pag(ination|ing|einfo)/.test(name)) ||
        (trusted &&
          (PAGING_OBJECT.test(name) ||
            parent.startsWith("pag") ||
            ((!items || parent === "meta") && /^(data|res)/.test(name))));
      queue.push({
        entries: entriesOf(value, name),
        prefix: `${path}.`,
        parent: key === "0" ? parent : name,
        trusted: inner,
        depth: depth + 1,
      });
    }
  }
  return fields;
}

const headerField = (key: string, name: string, value: unknown, parent = "header"): Field => ({
  path: `header:${key}`,
  key,
  name,
  parent,
  value,
  trusted: true,
});

function linkHeaderFields(headers: Headers): Field[] {
  return parseLinkHeader(headers.get("link")).flatMap(({ url, rels, params }) => {
    // Some servers always link on, and say in a parameter whether anything is there.
    const value = params.get("results") === "false" ? null : url;
    return rels.map((rel) => headerField(`link.${rel}`, `${rel}link`, value, "link"));
  });
}

function headerFields(headers: Headers): Field[] {
  return [...headers].flatMap(([key, value]): Field[] => {
    if (/^x-pagination$/.test(key) && value.startsWith("{")) {
      const pairs = [...value.matchAll(/"(\w+)"\s*:\s*(?:"([^"]*)"|([^,}\s]+))/g)];
      return pairs.map(([, name, text, bare]) =>
        headerField(`${key}.${name}`, plainName(name!), text ?? bare),
      );
    }
    if (key === "content-range") {
      const [, from, total] = /(?:(\d+)-\d+|\*)\/(\d+|\*)/.exec(/^bytes/i.test(value) ? "" : value) ?? [];
      return [headerField(key, "total", total), headerField(`${key}.offset`, "offset", from)];
    }
    if (/rate-?limit|quota|time|retry|^(link|content-|last-|access-|set-)/.test(key)) return [];
    // Vendors put their own name first: X-WP-Total, opc-next-page, X-Pagination-Page-Count.
    const name =
      /(?:^|-)((?:total|next|prev|has|continu|cursor|current|per|page|items?|results?|records?)\b.*|continuation.*|after$)/.exec(
        key,
      );
    return [headerField(key, plainName(name?.[1] ?? key.replace(/^(x-)?(pagination-)?/, "")), value)];
  });
}

/** In the order of precedence: the Link header, the body from the top down, other headers. */
export const readFields = (body: unknown, headers: Headers, itemsPath: string | undefined): Field[] => [
  ...linkHeaderFields(headers),
  ...bodyFields(body, itemsPath),
  ...headerFields(headers),
];
