import { PagingError } from "../../core/error.js";
import type { Page } from "../../core/source.js";
import { readCount } from "../callback.js";
import { nextStep, pageCountOf, previousStep, type Arrival } from "./advance.js";
import { counterAt, indexAt, type Convention, type Step, type UrlCursor } from "./convention.js";
import type { Exchange, Exchanger } from "./exchange.js";
import { isObject } from "./json.js";
import { paramRole } from "./recognize/param-names.js";
import { recognize } from "./recognize/recognize.js";
import { readView, sizeAsked, type View } from "./view.js";

/** A page of a third party's API, with its items not yet decoded. */
export interface Walked extends Page<unknown, UrlCursor> {
  readonly convention: Convention;
}

/** An offset page may repeat because of inserts above it, but not this often in a row. */
const MAX_REPEATS = 2;

function toPage(arrival: Arrival, next: Omit<UrlCursor, "v"> | null, { site, size }: Exchanger): Walked {
  const { step, view, at } = arrival;
  const { convention, removed } = step;
  const { counter } = convention;
  const stamp = (lead?: Omit<UrlCursor, "v"> | null): UrlCursor | null =>
    // Undefined fields are dropped, so that a cursor equals its stored copy.
    lead ? JSON.parse(JSON.stringify({ v: 1, ...lead, size: step.size ?? size })) : null;
  const index = counter && at !== undefined ? indexAt(counter, at) : undefined;
  const previous = previousStep(arrival, site);
  const pageCount = counter && pageCountOf(view, counter);

  let { total, estimated } = view;
  // A "total" that a page with more behind it already reaches counts only that page.
  if (next && total === view.items.length && !estimated && next.convention.counter) total = undefined;
  if (total === undefined && !convention.total && counter && pageCount) {
    estimated = Boolean(next) || !view.items.length;
    total = estimated ? pageCount * counter.size : (index ?? 0) + view.items.length;
  }
  return {
    convention,
    items: view.items,
    next: stamp(next && { ...next, removed }),
    previous: stamp(previous),
    index,
    total,
    ...(estimated && { estimated }),
    can: {
      before: previous !== undefined,
      index: Boolean(counter),
      end: Boolean(
        counter && (pageCount || (convention.total && !estimated) || (total !== undefined && !estimated)),
      ),
    },
  };
}

/** Paging parameters go where the request already has some, and else in its body if it has one. */
function goesInBody({ url, sent }: Exchange, view: View, param = ""): boolean {
  if (!isObject(sent) || url.searchParams.has(param)) return false;
  const paging = [...view.params.keys()].filter((name) => paramRole(name));
  return !paging.length || paging.some((name) => !url.searchParams.has(name));
}

/** Recognises the convention in a list's first reply. */
export function firstPage(exchange: Exchange, exchanger: Exchanger): Walked {
  const { site, options } = exchanger;
  const view = readView(exchange.reply, exchange.body, exchange.params, options);
  const { fits, stuck, ended } = recognize(view, site, options);
  const url = site.shorten(exchange.url);
  const found = { items: view.itemsPath, total: view.totalPath, opening: view.digest };
  const [arrival, ...others] = (fits.length ? fits : [{ convention: { paging: "none" as const } }]).map(
    (fit): Arrival => {
      const convention: Convention = fit.convention;
      const inBody = goesInBody(exchange, view, convention.param) || undefined;
      return {
        step: { convention: { ...convention, ...found, inBody }, url },
        view,
        at: "at" in fit ? fit.at : undefined,
      };
    },
  );
  const { step } = arrival!;
  let next = stuck ? { ...step, stuck } : ended ? null : nextStep(arrival!, site, options);
  if (next && !next.stuck && step.convention.paging !== "link")
    next = {
      ...next,
      short: view.items.length < (sizeAsked(view) ?? 0) || undefined,
      others: others
        .flatMap((other) => nextStep(other, site, options) ?? [])
        .map(({ convention, url, set }) => ({ convention, url, set })),
    };
  const page = toPage(arrival!, next, exchanger);
  const whole = !next && !page.index;
  return {
    ...page,
    index: page.index ?? 0,
    previous: page.index ? page.previous : null,
    total:
      page.total ??
      (whole && options.total !== false && !fits.length && options.paging !== "none"
        ? view.items.length
        : undefined),
  };
}

/** Whether the server sent a page again, rather than the one asked for. */
function isRepeat({ step, view, at }: Arrival): boolean {
  const { paging, counter, opening } = step.convention;
  if (!view.digest || (view.digest !== opening && view.digest !== step.follows)) return false;
  if (paging === "link" && step.others === undefined) return false;
  if (!counter) return true;
  const shifted = view.total !== undefined && step.total !== undefined && view.total !== step.total;
  const confirmed = readCount(view.signals[counter.unit]?.value) === at;
  return !shifted && !confirmed && at !== counter.first && !step.removed;
}

/** APIs with no sign of their end often refuse the page after it. */
const isPastEnd = (error: unknown): boolean =>
  error instanceof PagingError &&
  (error.status === 404 ||
    error.status === 416 ||
    (error.status === 400 &&
      /page.*(larger|range|exceed|number)|(invalid|no such).page/i.test(error.message)));

/**
 * The empty page that a refusal stands for, if the list's first page shows that it no longer reaches the
 * cursor. Throws the refusal otherwise.
 */
export async function pageBeyond(cursor: UrlCursor, error: unknown, exchanger: Exchanger): Promise<Walked> {
  const { counter } = cursor.convention;
  const at = counterAt(cursor);
  if (!counter || at === undefined || !isPastEnd(error)) throw error;
  const index = indexAt(counter, at);
  const { total, estimated, can } = firstPage(await exchanger.get(exchanger.first), exchanger);
  if (total === undefined || index < total) throw error;
  return { convention: cursor.convention, items: [], next: null, index, total, estimated, can };
}

function ignored(cursor: UrlCursor, tried: readonly Step[]): PagingError {
  const { paging, next } = cursor.convention;
  const names = [...new Set(tried.map(({ convention }) => `"${convention.param ?? convention.next}"`))].join(
    ", ",
  );
  const lead =
    paging === "token" && next
      ? `Found the page token "${next}" but not the parameter that carries it`
      : "Found no parameter that leads to the next page";
  return new PagingError(
    "config",
    `${lead}: the server ignored ${names} and sent the same items again. Pass { param: "..." } to fromUrl, or { paging: "none" } if there are no more.`,
  );
}

/** The server understood the request and would not have it, as when it does not know a parameter. */
const isRefusal = (error: unknown): error is PagingError =>
  error instanceof PagingError && /^4(00|04|22)$/.test(`${error.status}`);

function withHint({ kind, message, status, cause }: PagingError, { convention }: Step): PagingError {
  const hint = `The parameter "${convention.param}" was a guess. If the API has another name for it, pass { param } to fromUrl.`;
  return new PagingError(kind, `${message} (${hint})`, { status, cause });
}

/** Loads the page that a cursor leads to. Where its parameter is a guess that the server ignores, tries the others. */
export async function laterPage(cursor: UrlCursor, exchanger: Exchanger, backwards = false): Promise<Walked> {
  if (cursor.stuck) throw new PagingError("config", cursor.stuck);
  const { site, options } = exchanger;
  const tried = [cursor, ...(cursor.others ?? [])];
  const end: Walked = { convention: cursor.convention, items: [], next: null };
  const guessed = cursor.others && (cursor.others.length > 0 || cursor.unsure);
  let arrival: Arrival | undefined;
  let refusal: PagingError | undefined;
  for (const attempt of tried) {
    let exchange: Exchange;
    try {
      exchange = await exchanger.follow(attempt, cursor.size);
    } catch (error) {
      if (cursor.unsure && isPastEnd(error)) return end;
      if (!isRefusal(error) || (attempt === cursor && error.kind === "cursor")) throw error;
      if (attempt === cursor) refusal = guessed ? withHint(error, attempt) : error;
      continue;
    }
    const view = readView(exchange.reply, exchange.body, exchange.params, options, attempt.convention);
    const convention = { ...attempt.convention, items: view.itemsPath };
    const step = { ...cursor, set: undefined, ...attempt, convention };
    arrival = { step, view, at: counterAt(attempt), backwards: backwards && !convention.counter };
    if (backwards || !isRepeat(arrival)) return toPage(arrival, nextStep(arrival, site, options), exchanger);
  }

  if (refusal && cursor.unsure && cursor.short) return end;
  if (refusal) throw refusal;
  const { step, view } = arrival!;
  const { paging } = cursor.convention;
  const { repeats = 0 } = cursor;
  if (paging === "offset" && !cursor.others?.length && repeats < MAX_REPEATS) {
    const next = nextStep(arrival!, site, options);
    if (next) return toPage(arrival!, { ...next, repeats: repeats + 1 }, exchanger);
  }
  const counted = paging === "page" || paging === "offset";
  const more = counted
    ? !cursor.unsure || (paging === "offset" && sizeAsked(view) === view.items.length)
    : step.others !== undefined && !(view.total !== undefined && view.total <= view.items.length);
  if (more) throw ignored(cursor, tried);
  return end;
}
