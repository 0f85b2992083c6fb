import { readCount } from "../../callback.js";
import { isObject } from "../json.js";
import type { View } from "../view.js";
import type { Field } from "./fields.js";
import { inStyle, paramRole, paramsWithRole, plainName, splitParam } from "./param-names.js";

/** A way to go on where the reply offers neither a link nor a token. */
export type Guess =
  | {
      readonly paging: "page" | "offset";
      readonly param: string;
      /** The value that stands for the page in hand, and the one for the list's first. */
      readonly at: number;
      readonly first: number;
    }
  | { readonly paging: "lastItem"; readonly param: string; readonly next: string };

type Unit = "page" | "offset";

const wordOf = (param: string): string => plainName(splitParam(param)[1]);

/** The offset parameters that go with a size parameter. Any other size parameter goes with page numbers. */
const OFFSETS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/limit$/, ["offset", "skip", "start"]],
  [/^(top|take)$/, ["skip"]],
  [/^(rows|length|num)$/, ["start", "offset"]],
  [/^maxresults$/, ["startAt", "startIndex", "offset"]],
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

/** Counts by a parameter whose name is known. */
export function countBy(paging: Unit, param: string, { params, signals }: View, first?: number): Guess {
  const echo = signals[paging];
  const sent = readCount(params.get(param));
  const at = sent ?? readCount(echo?.value) ?? first ?? Number(paging === "page");
  if (first !== undefined) return { paging, param, at, first };
  if (sent === undefined) return { paging, param, at, first: Math.min(at, 1) };
  if (paging === "page")
    return {
      paging,
      param,
      at,
      first:
        at === 0 ||
        (echo?.name === "number" &&
          signals.offset &&
          Number(signals.offset.value) >= at * (signals.size ?? Infinity))
          ? 0
          : 1,
    };
  return {
    paging,
    param,
    at,
    first: Number(
      at > 0 &&
        /^start(index|position|record)?$/.test(wordOf(param)) &&
        (at === 1 || wordOf(param) !== "start"),
    ),
  };
}

function inRequest(view: View, first?: number): Guess | undefined {
  const { params, signals, items } = view;
  const sized = paramsWithRole(params, "size").length > 0;
  for (const unit of ["page", "offset"] as const) {
    const param = paramsWithRole(params, unit).find((name) => {
      const value = readCount(params.get(name));
      if (value === undefined) return false;
      // These also name years, timestamps and products.
      if (!/^(start|from|first|p)$/.test(wordOf(name)) || name.startsWith("_")) return true;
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
  if (path.startsWith("header:")) return [unit];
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
    const styled = names.map((name) => (splitParam(name)[0] ? name : inStyle(name, params)));
    return [...new Set(styled)].map((name) => countBy(unit, name, view, first));
  });
}

function bySizeParam(view: View, first?: number): Guess[] {
  const { params, signals, fields, total } = view;
  const size = wordOf(paramsWithRole(params, "size")[0] ?? "");
  const pages = (from = first) => countBy("page", inStyle("page", params), view, from);
  const next = idKey(view);
  const afterLast = next
    ? ["starting_after", "after"].map((param): Guess => ({ paging: "lastItem", param, next }))
    : [];
  const offsets = OFFSETS.find(([names]) => names.test(size))?.[1].map((name) =>
    countBy("offset", inStyle(name, params), view, first),
  );

  if (signals.more && fields.some(({ name, value }) => name === "object" && value === "list"))
    return afterLast;
  // Where pages may count from 0, asking for page 2 could skip one. Page 1 is tried first.
  if (/^(size|hitsperpage)$/.test(size) && !/[[.]/.test(paramsWithRole(params, "size")[0]!))
    return [pages(first ?? 0), countBy("offset", "from", view)];
  if (signals.pageCount !== undefined) return [pages(), ...(offsets ?? [])];
  if (offsets) {
    const keyed =
      signals.more && total === undefined && typeof Object(view.items.at(-1))[next ?? ""] === "string";
    return keyed ? [...afterLast, offsets[0]!, pages()] : [...offsets, pages(), ...afterLast];
  }
  return /page|^(per|ps|size)$/.test(size) ? [pages()] : [];
}

/** The ways to count on from a first page, the likeliest first. Only the request's own parameter is certain. */
export function guessCounting(view: View, first?: number): Guess[] {
  const certain = inRequest(view, first);
  if (certain) return [certain];
  const guesses = echoed(view, first);
  return guesses.length ? guesses : bySizeParam(view, first);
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
