import { PagingError } from "../../core/error.js";
import { toQuery } from "../../core/query.js";
import type { Page, PageRequest, Position, Source } from "../../core/source.js";
import { decodeItems } from "../decode.js";
import { digest } from "../digest.js";
import type { UrlCursor } from "./convention.js";
import { createExchanger, type Exchange, type Exchanger } from "./exchange.js";
import { inspect, type Inspection } from "./inspect.js";
import { isObject } from "./json.js";
import type { UrlOptions } from "./options.js";
import { paramRole } from "./recognize/param-names.js";
import { needsProof, seeking, steppedBack } from "./seek.js";
import { createSite, pageUrl, type Site } from "./site.js";
import { firstPage, laterPage, pageBeyond, type Walked } from "./walk.js";
import { isWireCursor, isWireReply, lateTotals, wirePage, wireUrl } from "./wire.js";

export interface UrlSource<T> extends Source<T> {
  /** Loads the first page, and the second if a parameter has to be tried, and says what was recognised. */
  inspect(): Promise<Inspection>;
}

/** For how many queries a source remembers how to seek. Forgetting costs one request. */
const KEPT_QUERIES = 16;

const isUrlCursor = (cursor: unknown): cursor is UrlCursor =>
  isObject(cursor) && cursor.v === 1 && typeof cursor.url === "string" && isObject(cursor.convention);

function idOf(url: string | URL, { method, body, items, query, base }: UrlOptions<unknown>): string {
  // Functions and headers are left out: written inline, they differ from one render to the next.
  const parts = [method, body instanceof URLSearchParams ? `${body}` : body, items, query, base];
  const data = parts.map((part) => (typeof part === "function" ? undefined : part));
  return data.some((part) => part !== undefined) ? `${url} ${digest(data)}` : `${url}`;
}

/**
 * A source over an HTTP API, which works out from the first reply how the API pages. Constructing it makes
 * no request, and its cursors work in any other source made with the same arguments.
 */
export function fromUrl<T = unknown>(url: string | URL, options: UrlOptions<T> = {}): UrlSource<T> {
  const base = options.base ?? pageUrl();
  const counted = new Map<string, UrlCursor>();
  const askTotal = lateTotals();
  let site: Site | undefined;
  let isWire: boolean | undefined;

  function exchangerFor(request: Parameters<typeof createExchanger>[2]): Exchanger {
    site ??= createSite(url, { ...options, base });
    return createExchanger(site, options, request);
  }

  function remember(page: Walked, { listKey }: Exchanger): Walked {
    const cursor = page.next ?? page.previous;
    if (cursor?.convention.counter && !cursor.stuck) {
      counted.delete(listKey);
      counted.set(listKey, cursor);
      if (counted.size > KEPT_QUERIES) counted.delete(counted.keys().next().value!);
    }
    return page;
  }

  /** Whether to ask for a position in `pageHandler`'s words before any reply has shown whose API this is. */
  function mayBeWire({ first }: Exchanger): boolean {
    const { items, next, param, paging, parse, body, query } = options;
    const foreign = [...first.searchParams.keys()].some((name) => name !== "limit" && paramRole(name));
    return (
      !foreign && [items, next, param, paging, parse, body, query].every((option) => option === undefined)
    );
  }

  async function loadRaw(request: PageRequest<T>, exchanger: Exchanger): Promise<Page<unknown>> {
    const { position, size } = request;
    const askWire = (at: Position) => exchanger.get(wireUrl(exchanger.first, exchanger.site.start, at, size));
    function read(exchange: Exchange): Page<unknown> {
      isWire = isWireReply(exchange.body);
      if (!isWireReply(exchange.body)) return remember(firstPage(exchange, exchanger), exchanger);
      askTotal(
        exchange.body,
        exchange.url,
        request,
        async (totalUrl) => (await exchanger.get(totalUrl)).body,
      );
      return wirePage(exchange.body);
    }
    async function follow(cursor: UrlCursor, backwards?: boolean): Promise<Walked> {
      try {
        return remember(await laterPage(cursor, exchanger, backwards), exchanger);
      } catch (error) {
        // No link vouches for the page of a seek or a refresh, and the list may have shrunk.
        if (request.fresh || !("cursor" in position)) return pageBeyond(cursor, error, exchanger);
        throw error;
      }
    }
    async function seek(from: UrlCursor, index: number): Promise<Page<unknown>> {
      if (!needsProof(from)) return follow(seeking(from, index));
      const second = await follow(from);
      const proven = second.next ?? second.previous;
      if (proven?.convention.counter) return follow(seeking(proven, index));
      counted.delete(exchanger.listKey);
      return { ...firstPage(await exchanger.get(exchanger.first), exchanger), can: { index: false } };
    }

    if ("cursor" in position) {
      const { cursor } = position;
      if (isWireCursor(cursor)) return read(await askWire(position));
      if (!isUrlCursor(cursor))
        throw new PagingError(
          "cursor",
          "This cursor was not made by this version of fromUrl. Start the list again.",
        );
      return position.kind === "after" ? follow(steppedBack(cursor, position.removed)) : follow(cursor, true);
    }
    if (position.kind === "start" || isWire) return read(await askWire(position));

    const known = counted.get(exchanger.listKey);
    if (known && position.kind === "index") return seek(known, position.index);
    if (isWire === undefined && mayBeWire(exchanger)) {
      const exchange = await askWire(position).catch((error: PagingError) => {
        // Another API may refuse parameters that it does not know.
        if (error.kind === "cancelled" || error.retryable) throw error;
      });
      if (exchange && isWireReply(exchange.body)) return read(exchange);
    }
    const first = read(await exchanger.get(exchanger.first));
    if (isWire) return first.can?.[position.kind] ? read(await askWire(position)) : first;

    // Where the API cannot reach a position, the first page comes back, and its `can` says so.
    const from = counted.get(exchanger.listKey);
    if (!from || position.kind === "around" || !first.can?.[position.kind]) return first;
    const index = position.kind === "index" ? position.index : (first.total ?? 0) - 1;
    const inFirst = index >= first.index! && (index < first.index! + first.items.length || !first.next);
    return inFirst || index < 0 ? first : seek(from, index);
  }

  return {
    id: idOf(url, options),
    can: { end: true, before: true, index: true, around: true },

    async load(request) {
      const { items, next, previous, index, total, estimated, can } = await loadRaw(
        request,
        exchangerFor(request),
      );
      return { ...(await decodeItems(items, options.decode)), next, previous, index, total, estimated, can };
    },

    inspect: async () => inspect(exchangerFor({ query: toQuery(), size: 50, fresh: false })),
  };
}
