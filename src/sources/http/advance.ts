import { readCount } from "../callback.js";
import { digest } from "../digest.js";
import { indexAt, stepBack, stepTo, type Counter, type Step, type UrlCursor } from "./convention.js";
import { isObject } from "./json.js";
import type { UrlOptions } from "./options.js";
import { fieldAt, readPath, siblingOf } from "./recognize/fields.js";
import { findLink, linkText } from "./recognize/links.js";
import { plainName } from "./recognize/param-names.js";
import { findPreviousToken, isBlank } from "./recognize/tokens.js";
import type { Site } from "./site.js";
import type { View } from "./view.js";

/** A page that has arrived, and how it was asked for. */
export interface Arrival {
  readonly step: Omit<UrlCursor, "v">;
  readonly view: View;
  /** The value of the counter, if the convention has one. */
  readonly at?: number;
  /** Reached by a link or token that led backwards, so what it says of "more" may mean either way. */
  readonly backwards?: boolean;
}

type Lead = Omit<UrlCursor, "v"> | null;

/** How many pages there are, by a count of them or by the link to the last. */
export function pageCountOf({ signals, fields, url }: View, counter: Counter): number | undefined {
  if (counter.unit !== "page") return undefined;
  const last = fields.find(
    ({ name, parent, value }) =>
      typeof value === "string" &&
      (/^last(link|pageurl)?$/.test(name) || parent === "last") &&
      URL.canParse(value, url),
  );
  const number = last && readCount(new URL(last.value as string, url).searchParams.get(counter.param));
  return signals.pageCount ?? (number === undefined ? undefined : number - counter.first + 1);
}

function countOn({ step, view, at }: Arrival, counter: Counter): Lead {
  const { items, signals } = view;
  const total = view.estimated ? undefined : (view.total ?? step.total);
  const pages = at! - counter.first + 1;
  let more = signals.more;
  if (counter.unit === "page" && signals.pageCount !== undefined) more ??= pages < signals.pageCount;
  if (total !== undefined) more ??= indexAt(counter, at!) + items.length < total;
  // A page may be empty because the server filtered it, but a total that overstates must not lead on for ever.
  if (!items.length && !signals.more && !(more && counter.unit === "page" && signals.pageCount)) return null;
  // The size that the server itself reports cannot have been clamped since.
  if (more === undefined && items.length < Math.min(signals.size ?? 0, pages > 1 ? counter.size : 0))
    return null;
  if (more === false) return null;
  const next = stepTo(step, counter, at! + (counter.unit === "page" ? 1 : items.length || counter.size));
  return { ...next, follows: view.digest, total, ...(!more && { unsure: true }) };
}

function linkStep({ step, view }: Arrival, site: Site, path: string, value: string): Step {
  const url = site.shorten(site.resolve(linkText(view.fields, path, value, view.url), view.url));
  // A link to a POST endpoint may say what to post.
  const field = fieldAt(view.fields, path);
  const body = field && step.convention.inBody ? siblingOf(view.fields, field, "body")?.value : undefined;
  return { convention: step.convention, url, ...(isObject(body) && { set: body }) };
}

const withValue = ({ convention, url }: Step, value: unknown): Step => ({
  convention,
  url,
  // A cursor is JSON, which has no big integers.
  set: { [convention.param ?? ""]: typeof value === "bigint" ? String(value) : value },
});

function leadOf(
  { step: { convention }, view }: Arrival,
  options: UrlOptions<unknown>,
): [path: string, value: unknown] {
  const { paging, next = "" } = convention;
  if (paging === "lastItem") return [next, readPath(view.items.at(-1), next)];
  const value = view.read(typeof options.next === "function" ? options.next : next);
  // The link may move, say from an object to a plain string.
  const link =
    paging === "link" && value === undefined && !options.next && findLink(view.fields, "next", view.url);
  return link ? [link.path, link.value] : [next, value];
}

/** The request for the page after this one, by the convention first recognised. Null at the end. */
export function nextStep(arrival: Arrival, site: Site, options: UrlOptions<unknown>): Lead {
  const { step, view, backwards } = arrival;
  const { convention } = step;
  const { paging, counter } = convention;
  const more = backwards ? undefined : view.signals.more;
  if (more === false || paging === "none") return null;
  if (paging === "page" || paging === "offset") return countOn(arrival, counter!);

  const [path, value] = leadOf(arrival, options);
  if (isBlank(value, more || paging === "lastItem")) {
    const stuck = `The reply says that more items follow, but "${path || "next"}" is empty. Pass { next } to fromUrl.`;
    return more ? { convention, url: step.url, stuck } : null;
  }
  let next: Step;
  if (paging === "link") next = linkStep(arrival, site, path, String(value));
  else if (paging === "params") next = { convention, url: step.url, set: Object(value) };
  else next = withValue(step, value);
  const same = next.url === step.url && digest(next.set) === digest(step.set);
  const round = step.set && !backwards && digest(value) === convention.entry;
  return same || round ? null : next;
}

/** The request for the page before this one. Null at the start, undefined if the API cannot go back. */
export function previousStep(arrival: Arrival, site: Site): Step | null | undefined {
  const { step, view, at, backwards } = arrival;
  const { paging, counter, next = "" } = step.convention;
  if (counter && at !== undefined)
    return at > counter.first ? stepBack(step, counter, at, counter.size) : null;
  if (backwards && !view.items.length) return null;
  const link = paging === "link" && findLink(view.fields, "previous", view.url);
  if (link) return linkStep(arrival, site, link.path, link.value as string);
  const token = paging === "token" && findPreviousToken(view.fields, plainName(next.split(".").at(-1)!));
  if (token) return isBlank(token.value) ? null : withValue(step, token.value);
  return backwards ? null : undefined;
}
