import { PagingError } from "../core/error.js";
import type { Abilities, Page, PageRequest, Source } from "../core/source.js";
import {
  createHandler,
  type Exchange,
  type Handler,
  type HandlerOptions,
  type SourceOption,
} from "./handler.js";
import { linkTo, readPageParams, refuse, type PageParams } from "./page-params.js";
import { cursorSigner, type Direction } from "./signed-cursor.js";

/** How long a request for the total waits, in milliseconds: less than proxies commonly do. */
const TOTAL_WAIT = 25_000;
/** Proxies refuse large headers, and the body has the links too. */
const MAX_LINK_HEADER = 3000;
const ABILITIES = ["end", "before", "index", "around"] as const;

export interface PageHandlerOptions extends HandlerOptions {
  /** Signs cursors. To rotate, give a list: the first signs, and all are accepted. */
  readonly secret: string | readonly string[];
  /** The size of a page when a request has no `limit`. 50 by default. */
  readonly defaultLimit?: number;
  /** 1,000 by default. */
  readonly maxLimit?: number;
}

/** A source that is `counting` will call `update`, with the total or with `countError`. */
type CountedPage<T> = Page<T> & { readonly counting?: boolean; readonly countError?: unknown };

function toJson(body: unknown): string {
  try {
    return JSON.stringify(body);
  } catch {
    // A replacer is several times slower, so it is kept for the pages that hold a big integer.
    return JSON.stringify(body, (_, value: unknown) => {
      if (typeof value !== "bigint") return value;
      return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    });
  }
}

/** Some sources learn what they can do only from a page. */
async function checkAbility<T>(source: Source<T>, request: PageRequest<T>): Promise<void> {
  const { kind } = request.position;
  if (kind === "start" || kind === "after" || kind === "before" || source.can?.[kind]) return;
  const first = await source.load({ ...request, position: { kind: "start" }, size: 1, update() {} });
  const parameter = kind === "end" ? "from" : kind;
  if (!first.can?.[kind])
    refuse(parameter, `This list does not support "${parameter}". Follow its next links.`);
}

async function loadPage<T>(
  source: Source<T>,
  { request, report }: Exchange<T>,
  { position, size, query, onlyTotal }: PageParams,
): Promise<CountedPage<T>> {
  const done = new AbortController();
  const abort = () => done.abort();
  request.signal.addEventListener("abort", abort);
  let update!: (page: Partial<CountedPage<T>>) => void;
  const updated = new Promise<Partial<CountedPage<T>>>((resolve) => (update = resolve));
  const fresh = /no-cache|max-age=0\b/i.test(request.headers.get("cache-control") ?? "");
  const asked = { position, size, query, signal: done.signal, fresh, emit() {}, update };
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await checkAbility(source, asked);
    let page: CountedPage<T> = await source.load(onlyTotal ? { ...asked, size: 1 } : asked);
    if (onlyTotal && page.counting && !done.signal.aborted) {
      const giveUp = () => update({ counting: true });
      timer = setTimeout(giveUp, TOTAL_WAIT);
      done.signal.addEventListener("abort", giveUp);
      page = { ...page, counting: false, ...(await updated) };
    }
    if (page.countError && onlyTotal) throw page.countError;
    if (page.countError) report(page.countError);
    return onlyTotal ? { ...page, items: [], next: null, previous: null, index: undefined } : page;
  } finally {
    clearTimeout(timer);
    request.signal.removeEventListener("abort", abort);
    abort();
  }
}

/** Serves any source over HTTP, in the format that `fromUrl` reads. It keeps no state between requests. */
export function pageHandler<T>(source: SourceOption<T>, options: PageHandlerOptions): Handler {
  const signer = cursorSigner(options?.secret);
  const { maxLimit = Math.max(1000, options.defaultLimit ?? 0), defaultLimit = Math.min(50, maxLimit) } =
    options;
  if (!Number.isInteger(defaultLimit) || !(defaultLimit >= 1 && defaultLimit <= maxLimit)) {
    throw new PagingError("config", "pageHandler needs whole numbers with 1 <= defaultLimit <= maxLimit.");
  }

  return createHandler(source, options, async (exchange) => {
    const { url } = exchange;
    const chosen = await exchange.source();
    const params = await readPageParams(url, signer, { defaultLimit, maxLimit });
    const page = await loadPage(chosen, exchange, params);

    const link = async (direction: Direction, cursor: unknown) =>
      cursor == null ? null : linkTo(url, direction, await signer.sign(cursor, direction, params.query));
    const [next, previous] = await Promise.all([link("after", page.next), link("before", page.previous)]);
    const can: Abilities = page.can ?? chosen.can ?? {};
    const body = toJson({
      unspool: 1,
      items: page.items,
      next,
      previous,
      total: page.total ?? null,
      estimated: page.estimated || undefined,
      totalUrl: page.counting ? linkTo(url, "only", "total") : undefined,
      index: page.index ?? null,
      can: ABILITIES.filter((ability) => can[ability]),
    });

    const headers = new Headers({ "content-type": "application/json", "cache-control": "private, no-cache" });
    const links = [next && `<${next}>; rel="next"`, previous && `<${previous}>; rel="prev"`]
      .filter(Boolean)
      .join(", ");
    if (links && links.length <= MAX_LINK_HEADER) headers.set("link", links);
    return new Response(body, { headers });
  });
}
