import type { Params } from "../request-params.js";

export type Role = "page" | "offset" | "size" | "token" | "lastItem";

/** A key without its letter case, punctuation or namespace: `hydra:totalItems` gives `totalitems`. */
export const plainName = (key: string): string =>
  key
    .toLowerCase()
    .replace(/^.*:|^@?odata\./, "")
    .replace(/[^a-z\d]/g, "");

const ROLES: readonly (readonly [Role, RegExp])[] = [
  ["page", /^(page(number|num|no|nr|index|idx)?|current(page)?|paged|pg|p)$/],
  [
    "offset",
    /^((page|result|sysparm)?offset|skip(count)?|start(at|index|row|position|record|element)?|from|first(result)?|index|retstart)$/,
  ],
  [
    "size",
    /^(\w{0,8}limit|\w*perpage|page(size|len|length)|size|count|rows|top|take|per|ps|num|length|max(results?|items|records|keys|count|resultcount)?|retmax|resultrecordcount)$/,
  ],
  [
    "token",
    /cursor|^(next|page|nextpage|pagination|continuation|skip|resumption)(token|key)$|^(continue|continuation|marker|bookmark|scrollid|searchafter|pageinfo)$/,
  ],
  [
    "lastItem",
    /^((starting|start)?after(id)?|(ending)?before(id)?|since(id)?|(max|from|last)id|id(after|gt))$/,
  ],
];

/** A parameter's own name and what surrounds it: `pagination[`, `page` and `]`; or `$`, `skip` and nothing. */
export function splitParam(name: string): [prefix: string, word: string, suffix: string] {
  const [, prefix = "", word = "", suffix = ""] = /^(.*[[.]|[$_]*)(.*?)(\]?)$/s.exec(name) ?? [];
  return [prefix, word, suffix];
}

export function paramRole(name: string): Role | undefined {
  const [prefix, word] = splitParam(name);
  const plain = plainName(word);
  // filter[size] and created[after] choose items, not pages.
  const ofPaging =
    /^_?(pag|options|params|variables)/i.test(prefix) || /.page|page.|^(limit|skip|offset)$/.test(plain);
  if (/[[.]$/.test(prefix) && !ofPaging) return undefined;
  if (plain === "number" && /^page/i.test(prefix)) return "page";
  return ROLES.find(([, names]) => names.test(plain))?.[0];
}

export const paramsWithRole = (params: Params, role: Role): string[] =>
  [...params.keys()].filter((name) => paramRole(name) === role);

/** `word` as this request would spell it: `$skip` beside `$limit`, `page[number]` beside `page[size]`. */
export function inStyle(word: string, params: Params): string {
  const present = [...params.keys()].find((name) => plainName(splitParam(name)[1]) === plainName(word));
  if (present) return present;
  const [model = ""] = paramsWithRole(params, "size");
  const [prefix, size, suffix] = splitParam(model);
  if (/^page[[.]/i.test(prefix) && /^page$/i.test(word)) return `${prefix}number${suffix}`;
  const namespace = /^(sysparm_|page_?(?=limit))/i.exec(size)?.[0];
  if (namespace && word === "offset") return namespace + (namespace.endsWith("_") ? word : "Offset");
  return (
    prefix + (/^[A-Z][a-z]/.test(size) ? word.replace(/^./, (first) => first.toUpperCase()) : word) + suffix
  );
}
