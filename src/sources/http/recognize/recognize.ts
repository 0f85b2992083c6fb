import { indexAt } from "../convention.js";
import { isObject } from "../json.js";
import type { UrlOptions } from "../options.js";
import type { Site } from "../site.js";
import { sizeAsked, type View } from "../view.js";
import { countBy, guessCounting, idKey, unitOf, type Guess } from "./counting.js";
import { fieldAt } from "./fields.js";
import { guessFits, linkFit, tokenFits, type Fit } from "./fits.js";
import { findLink, isLink, linkFields } from "./links.js";
import { paramRole, paramsWithRole, plainName } from "./param-names.js";
import { findParamsObject, isBlank, tokenFields } from "./tokens.js";

export interface Recognition {
  /** The likeliest first. */
  readonly fits: readonly Fit[];
  /** The reply has a place for a link or a token, and it is empty. */
  readonly ended?: boolean;
  /** Why the list cannot go on, although there are signs of more. */
  readonly stuck?: string;
}

const MAX_GUESSES = 8;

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
function looksFull(view: View): boolean {
  const { params, items, itemsPath } = view;
  // APIs that take maxResults either echo their offset or give a token, which the last page leaves out.
  if (itemsPath && paramsWithRole(params, "size").some((name) => /^max_?(results|items)$/i.test(name)))
    return false;
  const asked = sizeAsked(view) ?? 0;
  return (
    items.length > 0 &&
    (items.length === asked || (items.length < asked && /^(25|\d+0)$/.test(`${items.length}`)))
  );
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
  const counting = guesses.flatMap((guess) => guessFits(guess, view)).slice(0, MAX_GUESSES);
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
