import { readCount } from "../../callback.js";
import { digest } from "../../digest.js";
import { indexAt, type Convention, type Counter } from "../convention.js";
import { isObject } from "../json.js";
import type { UrlOptions } from "../options.js";
import type { Site } from "../site.js";
import type { View } from "../view.js";
import { countBy, guessCounting, idKey, unitOf, type Guess } from "./counting.js";
import { fieldAt, type Field } from "./fields.js";
import { findLink, isLink, linkFields, linkText } from "./links.js";
import { paramRole, paramsWithRole, plainName } from "./param-names.js";
import { findParamsObject, isBlank, tokenFields, tokenParams } from "./tokens.js";

/** A convention that fits a first page, and the value of its counter there. */
export interface Fit {
  readonly convention: Convention;
  readonly at?: number;
}

export interface Recognition {
  /** The likeliest first. */
  readonly fits: readonly Fit[];
  /** The reply has a place for a link or a token, and it is empty. */
  readonly ended?: boolean;
  /** Why the list cannot go on, although there are signs of more. */
  readonly stuck?: string;
}

const MAX_GUESSES = 6;

/** The counter in `next`, if one parameter of it counts on from this page and nothing else holds a place. */
function counterIn(next: ReadonlyMap<string, unknown>, view: View): Pick<Fit, "at"> & { counter?: Counter } {
  const size = view.items.length;
  if (!size || paramsWithRole(next, "token").length) return {};
  for (const unit of ["page", "offset"] as const) {
    for (const param of paramsWithRole(next, unit)) {
      const at = (readCount(next.get(param)) ?? NaN) - (unit === "page" ? 1 : size);
      const sent = readCount(view.params.get(param));
      if (sent === undefined ? at !== 0 && at !== 1 : at !== sent) continue;
      const moved = [...next].some(
        ([name, value]) =>
          name !== param &&
          /lastItem|page|offset/.test(paramRole(name) ?? "") &&
          value !== view.params.get(name),
      );
      if (moved) return {};
      const { first } = countBy(unit, param, view, sent === undefined ? at : undefined) as { first: number };
      return { at, counter: { unit, param, first, size } };
    }
  }
  return {};
}

function fitOfGuess(guess: Guess, view: View): Fit[] {
  if (guess.paging === "lastItem") return [{ convention: guess }];
  const { paging, param, at, first } = guess;
  const { params, signals, items } = view;
  // Only a first page shows how many items a full one holds.
  const asked = signals.size ?? readCount(params.get(paramsWithRole(params, "size")[0] ?? ""));
  const size =
    (at > first && paging === "page" && asked && (signals.size || at - first + 1 === signals.pageCount)
      ? Math.max(asked, items.length)
      : items.length) ||
    asked ||
    1;
  const end = param.replace(/start|from/i, (word) => (/start/i.test(word) ? "end" : "to"));
  const width = end === param ? 0 : (readCount(params.get(end)) ?? 0) - at;
  const counter: Counter = {
    unit: paging,
    param,
    first,
    size,
    ...(width > 0 && width <= 10_000 && { window: [end, width] }),
  };
  const fit = { convention: { paging, param, counter }, at };
  // Page 0 and page 1 are the same to a server that counts from 1.
  if (paging !== "page" || at > 0) return [fit];
  return [fit, { convention: { paging, param, counter: { ...counter, first: 1 } }, at: 1 }];
}

function linkFit(path: string | undefined, value: string, view: View, site: Site): Fit {
  const link = site.resolve(linkText(view.fields, path ?? "", value, view.url), view.url);
  const { counter, at } = counterIn(new Map(link.searchParams), view);
  return { convention: { paging: "link", next: path, counter }, at };
}

function tokenFits(
  field: Field,
  path: string | undefined,
  view: View,
  { param }: UrlOptions<unknown>,
): Fit[] {
  const entry = digest(field.value);
  if (typeof param === "function") return [{ convention: { paging: "token", next: path, entry } }];
  return (param ? [param] : tokenParams(field, view.params)).map((name) => {
    const { counter, at } = counterIn(new Map([[name, field.value]]), view);
    return {
      convention: { paging: "token", next: path, param: name, counter, ...(!counter && { entry }) },
      at,
    };
  });
}

/** What the option `next` points at. */
function givenFits(view: View, site: Site, options: UrlOptions<unknown>): Fit[] {
  const { next, param, paging } = options;
  const path = typeof next === "string" ? next : undefined;
  const value = view.read(next!);
  const key = path?.split(".").at(-1) ?? "next";
  const field = {
    path: "",
    key,
    name: plainName(key),
    parent: "",
    trusted: true,
    ...fieldAt(view.fields, path ?? "?"),
    value,
  };
  if (isBlank(value, view.signals.more)) return [];
  if (paging ? paging === "link" : !param && isLink(field, view.url))
    return [linkFit(path, String(value), view, site)];
  if (paging ? paging === "params" : !param && isObject(value))
    return [{ convention: { paging: "params", next: path } }];
  return tokenFits(field, path, view, options);
}

/** What the reply itself offers: a link, else parameters, else a token. */
function offeredFits(view: View, site: Site, options: UrlOptions<unknown>): Fit[] {
  const { fields, params, signals, url } = view;
  const { param, paging } = options;
  const allows = (way: string) => !paging || paging === way;
  const role = typeof param === "string" ? paramRole(param) : undefined;
  const counts = role === "page" || role === "offset";
  const token = tokenFields(fields, params).find(
    (field) =>
      !isBlank(field.value, signals.more) &&
      !isLink(field, url) &&
      (field.name !== "lastid" || signals.more || role === "lastItem") &&
      (!counts ||
        /page|offset|start|skip|from|^next$/.test(field.name) ||
        field.name.endsWith(plainName(`${param}`))),
  );
  const tokens = token && allows("token") ? tokenFits(token, token.path, view, options) : [];
  if (param && (tokens.length || counts)) return tokens;
  const link = allows("link") && findLink(fields, "next", url);
  if (link) return [linkFit(link.path, link.value as string, view, site)];
  const object = allows("params") && findParamsObject(fields);
  return object ? [{ convention: { paging: "params", next: object.path } }] : tokens;
}

function countedGuesses(view: View, { param, paging, next, first }: UrlOptions<unknown>): Guess[] {
  if (!param) return guessCounting(view, first).filter((guess) => !paging || guess.paging === paging);
  const name = typeof param === "string" ? param : "";
  if (!paging && paramRole(name) === "token" && !view.signals.more) return [];
  const unit = paging ?? unitOf(name, view);
  if (unit === "page" || unit === "offset") return [countBy(unit, name, view, first)];
  const key = typeof next === "string" ? next : idKey(view);
  return unit === "lastItem" && key ? [{ paging: unit, param: name, next: key }] : [];
}

/** In words, why there must be more than this page, which follows `skipped` items. */
function signOfMore({ signals, total, totalPath, items, estimated }: View, skipped = 0): string | undefined {
  if (signals.more) return "says that more items follow";
  if (total !== undefined && !estimated && total > skipped + items.length)
    return `holds ${items.length} of ${total} items${totalPath ? ` ("${totalPath}")` : ""}`;
  return !skipped && (signals.pageCount ?? 0) > 1 ? `is one of ${signals.pageCount} pages` : undefined;
}

/** A page as long as was asked for may have more behind it. So may one that a server clamped to a round size. */
function looksFull({ params, items: { length }, signals }: View): boolean {
  const asked = readCount(params.get(paramsWithRole(params, "size")[0] ?? "")) ?? signals.size;
  return length > 0 && (length === asked || (length < (asked ?? 0) && length >= 10 && length % 5 === 0));
}

/** Works out from a first page how the list goes on: a link, then a token, then counting. */
export function recognize(view: View, site: Site, options: UrlOptions<unknown>): Recognition {
  const { next, paging, param } = options;
  const { fields, params, signals, total } = view;
  if (paging === "none") return { fits: [] };
  const counted = paging === "page" || paging === "offset" || paging === "lastItem";
  const fits = counted ? [] : next ? givenFits(view, site, options) : offeredFits(view, site, options);
  if (fits.length) return { fits: fits.slice(0, MAX_GUESSES) };

  if (next && !counted) {
    const absent = typeof next === "string" && view.read(next) === undefined && !fieldAt(fields, next);
    const other = absent ? offeredFits(view, site, {})[0]?.convention.next : undefined;
    const sign = other ? `leads on at "${other}"` : (absent || signals.more) && signOfMore(view);
    return {
      fits,
      stuck: sign ? `The reply ${sign}, but the option { next } found nothing in it.` : undefined,
    };
  }

  const guesses = countedGuesses(view, options);
  const counting = guesses.flatMap((guess) => fitOfGuess(guess, view)).slice(0, MAX_GUESSES);
  const counter = counting[0]?.convention.counter;
  const sign = signOfMore(view, counter && indexAt(counter, counting[0]!.at!));
  const ended =
    [...linkFields(fields, "next"), ...tokenFields(fields, params)].some(
      ({ name, value }) => name !== "lastid" && isBlank(value),
    ) ||
    fields.some(({ parent, name }) => parent === "link" && /^(prev|previous|first|last)link$/.test(name));
  const certain = Boolean(param) || params.has(guesses[0]?.param ?? "");
  // An API that offers both ways leaves its token null while it is counting.
  if (ended && !signals.more && !(sign && (certain || signals.page || signals.offset)))
    return { fits: counter && certain ? counting : [], ended };
  const silent = total === undefined && signals.more === undefined && signals.pageCount === undefined;
  if (
    counting.length &&
    (certain || sign || signals.page || signals.offset || ((silent || view.estimated) && looksFull(view)))
  )
    return { fits: counting };
  if (signals.more === false || !(sign || (silent && looksFull(view)))) return { fits: [] };
  return {
    fits: [],
    stuck:
      `The reply ${sign ?? "is a full page"}, but does not show how to ask for more. Pass { param: "..." } to fromUrl ` +
      'with the API\'s offset, page or cursor parameter, and { next } if it has a token; or { paging: "none" } if this is all.',
  };
}
