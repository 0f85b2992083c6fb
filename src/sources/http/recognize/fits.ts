import { readCount } from "../../callback.js";
import { digest } from "../../digest.js";
import type { Convention, Counter } from "../convention.js";
import type { UrlOptions } from "../options.js";
import type { Site } from "../site.js";
import { sizeAsked, type View } from "../view.js";
import { countBy, type Guess } from "./counting.js";
import type { Field } from "./fields.js";
import { linkText } from "./links.js";
import { paramRole, paramsWithRole } from "./param-names.js";
import { tokenParams } from "./tokens.js";

/** A convention that fits a first page, and the value of its counter there. */
export interface Fit {
  readonly convention: Convention;
  readonly at?: number;
}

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
      const { first } = countBy(unit, param, view, sent === undefined ? at : undefined);
      return { at, counter: { unit, param, first, size } };
    }
  }
  return {};
}

export function guessFits(guess: Guess, view: View): Fit[] {
  if (guess.paging === "lastItem") return [{ convention: guess }];
  const { paging, param, at, first } = guess;
  const { params, signals, items } = view;
  // A later page may be the short last one. The size asked for holds if the reply bears it out.
  const asked = signals.size ?? sizeAsked(view) ?? 0;
  const borneOut = signals.size || at - first + 1 === signals.pageCount;
  const size = Math.max(items.length, paging === "page" && at > first && borneOut ? asked : 0) || asked || 1;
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

export function linkFit(path: string | undefined, value: string, view: View, site: Site): Fit {
  const link = site.resolve(linkText(view.fields, path ?? "", value, view.url), view.url);
  const { counter, at } = counterIn(new Map(link.searchParams), view);
  return { convention: { paging: "link", next: path, counter }, at };
}

export function tokenFits(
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
