import { readCount } from "../../callback.js";
import { isObject } from "../json.js";
import type { View } from "../view.js";
import type { Field } from "./fields.js";
import { inStyle, paramRole, paramsWithRole, plainName, splitParam } from "./param-names.js";

type Unit = "page" | "offset";

interface CountedGuess {
  readonly paging: Unit;
  readonly param: string;
  /** The value that stands for the page in hand, and the one for the list's first. */
  readonly at: number;
  readonly first: number;
}

/** A way to go on where the reply offers neither a link nor a token. */
export type Guess =
  | CountedGuess
  | { readonly paging: "lastItem"; readonly param: string; readonly next: string };

const wordOf = (param: string): string => plainName(splitParam(param)[1]);

/** The offset parameters that go with a size parameter. Any other size parameter goes with page numbers. */
const OFFSETS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/limit$/, ["offset", "skip", "start"]],
  [/^(top|take)$/, ["skip"]],
  [/^(rows|length|num)$/, ["start", "offset"]],
  [/^maxresults$/, ["startAt", "startIndex", "offset"]],
  [/^max$/, ["first", "offset"]],
  [/^maxresultcount$/, ["skipCount"]],
  [/^retmax$/, ["retstart"]],
  [/^resultrecordcount$/, ["resultOffset"]],
];

export function idKey({ items }: View): string | undefined {
  const last = items.at(-1);
  return isObject(last)
    ? Object.keys(last).find((key) => /^(id|uu?id|gid)$/.test(plainName(key)))
    : undefined;
}

/** Where the count begins, judged by the value `at` that the first URL gives its parameter. */
function firstValue(unit: Unit, param: string, at: number, { signals }: View): number {
  if (at === 0) return 0;
  if (unit === "offset") {
    const word = wordOf(param);
    return Number(word === "start" ? at === 1 : /^start(index|position|record)$/.test(word));
  }
  const skipped = Number(signals.offset?.value);
  return signals.page?.name === "number" && skipped >= at * (signals.size ?? Infinity) ? 0 : 1;
}

/** Counts by a parameter whose name is known. */
export function countBy(paging: Unit, param: string, view: View, first?: number): CountedGuess {
  const sent = readCount(view.params.get(param));
  const at = sent ?? readCount(view.signals[paging]?.value) ?? first ?? Number(paging === "page");
  first ??= sent === undefined ? Math.min(at, 1) : firstValue(paging, param, at, view);
  return { paging, param, at: Math.max(at, first), first };
}

function inRequest(view: View, first?: number): Guess | undefined {
  const { params, signals, items } = view;
  const sized = paramsWithRole(params, "size").length > 0;
  for (const unit of ["page", "offset"] as const) {
    const param = paramsWithRole(params, unit).find((name) => {
      const value = readCount(params.get(name));
      if (value === undefined) return false;
      // These also name years, timestamps and products.
      if (!/^(start|from|first|index|current|p)$/.test(wordOf(name)) || name.startsWith("_")) return true;
      return value <= 1 || value === readCount(signals[unit]?.value) || (sized && value < 1900);
    });
    if (param) return countBy(unit, param, view, first);
  }
  const next = idKey(view);
  const shape = (value: unknown) =>
    String(value)
      .replace(/\d+/g, "0")
      .replace(/[a-z\d]+/gi, (run) => (run === "0" ? run : "a"));
  const param = paramsWithRole(params, "lastItem").find((name) => {
    const value = params.get(name);
    // "after" and "since" also take dates.
    if (!/^(after|before|since)$/.test(wordOf(name)) || !value || value === "0") return true;
    const id = (items.at(-1) as Record<string, unknown> | undefined)?.[next ?? ""];
    return shape(value) === shape(id) && Math.abs(String(value).length - String(id).length) < 3;
  });
  return param && next ? { paging: "lastItem", param, next } : undefined;
}

function echoedNames(unit: Unit, { key, name, path }: Field): string[] {
  // X-Pagination holds JSON, whose keys are spelled as parameters are.
  if (path.startsWith("header:"))
    return unit === "page" && path.includes(".") ? [unit, "pageNumber"] : [unit];
  if (unit === "offset") return [key, "offset", `$${key}`, `page[${key}]`, `pagination[${key}]`];
  const own = /^page./.test(name) ? [key] : [];
  return [...own, "page", key, "pagination[page]", "page[number]"];
}

function echoed(view: View, first?: number): Guess[] {
  const { params, signals } = view;
  const byOffset = paramsWithRole(params, "size").some((name) => wordOf(name).endsWith("limit"));
  // Without a page number, "from" is the number of the first row shown.
  const units: Unit[] =
    byOffset && signals.offset?.name !== "from" && signals.pageCount === undefined
      ? ["offset", "page"]
      : ["page", "offset"];
  return units.flatMap((unit) => {
    const echo = signals[unit];
    if (!echo) return [];
    const names = echo.parent === "pageable" ? ["page"] : echoedNames(unit, echo);
    // An `offset` that is null echoes a parameter that was not sent.
    if (unit === "offset" && view.fields.some(({ name, value }) => name === unit && value === null))
      names.unshift(unit);
    const styled = names.map((name) => (splitParam(name)[0] ? name : inStyle(name, params)));
    return [...new Set(styled)].map((name) => countBy(unit, name, view, first));
  });
}

/** The ways to go on from the last item's id. Where ids fall, "after" would lead back to newer items. */
function byLastItem(view: View): Guess[] {
  const next = idKey(view);
  if (!next) return [];
  const idAt = (at: number) => Number(Object(view.items.at(at))[next]);
  const names = idAt(0) > idAt(-1) ? ["starting_after", "before", "max_id"] : ["starting_after", "after"];
  return names.map((param) => ({ paging: "lastItem", param, next }));
}

function bySizeParam(view: View, first?: number): Guess[] {
  const { params, signals, fields, total, items } = view;
  const [sizeParam = ""] = paramsWithRole(params, "size");
  const size = wordOf(sizeParam);
  const pages = (from = first, word = "page") => countBy("page", inStyle(word, params), view, from);
  const afterLast = byLastItem(view);
  const offsets = OFFSETS.find(([names]) => names.test(size))?.[1].map((name) =>
    countBy("offset", inStyle(name, params), view, first),
  );

  if (signals.more && fields.some(({ name, value }) => name === "object" && value === "list"))
    return afterLast;
  // Where pages may count from 0, asking for page 2 could skip one. Page 1 is tried first.
  if (/^(size|hitsperpage)$/.test(size) && !/[[.]/.test(sizeParam)) {
    const ways = [pages(first ?? 0), countBy("offset", "from", view)];
    return view.itemsPath?.endsWith("hits.hits") ? ways.reverse() : ways;
  }
  if (signals.pageCount !== undefined) return [pages(), ...(offsets ?? [])];
  if (offsets) {
    const named = typeof Object(items.at(-1))[idKey(view) ?? ""] === "string";
    const keyed = size === "limit" && signals.more && total === undefined && named;
    return keyed ? [...afterLast, offsets[0]!, pages()] : [...offsets, pages(), ...afterLast];
  }
  if (!/page|^(per|ps|size)$/.test(size)) return [];
  if (signals.offset) return [pages(first ?? 0)];
  // Other names are worth their requests only where more items are known to exist.
  const words = total === undefined ? ["page"] : ["page", "pageNumber", "currentPage", "pageNo"];
  return words.map((word) => pages(first, word));
}

/** The ways to count on from a first page, the likeliest first. Only the request's own parameter is certain. */
export function guessCounting(view: View, first?: number): Guess[] {
  const certain = inRequest(view, first);
  if (certain) return [certain];
  const echoes = echoed(view, first);
  const guesses = [...echoes.slice(0, 2), ...bySizeParam(view, first), ...echoes.slice(2)];
  return guesses.filter(({ param }, at) => guesses.findIndex((guess) => guess.param === param) === at);
}

/** What a parameter named by the application carries, when the reply has no token for it. */
export function unitOf(param: string, view: View): Unit | "lastItem" {
  const role = paramRole(param);
  if (role === "page" || role === "offset" || role === "lastItem") return role;
  const { signals, params, total } = view;
  if (/page/i.test(param) || signals.page || signals.pageCount !== undefined) return "page";
  const sent = readCount(params.get(param));
  if (sent !== undefined) return sent === 1 ? "page" : "offset";
  return signals.offset || total !== undefined || !idKey(view) ? "offset" : "lastItem";
}
