import { PagingError } from "../core/error.js";
import { toQuery, type Query } from "../core/query.js";
import type { Page, Source } from "../core/source.js";
import { unspool } from "../core/unspool.js";
import { createHandler, type Handler, type HandlerOptions, type SourceOption } from "./handler.js";
import { refuse, wholeNumber } from "./page-params.js";
import { closeTag, entryXml, FileBudget, openTag, type SitemapEntry } from "./sitemap-xml.js";

const PAGE_SIZE = 1000;
/** So many entries fit in one file whatever their length. */
const SURE_TO_FIT = 4000;

export interface SitemapOptions extends HandlerOptions, Partial<Query> {}

/** The XML of a page's items, with `""` for an item that is left out. */
interface Batch {
  readonly entries: readonly string[];
  readonly total?: number;
}

/** A source whose items are the pages from index `start` on. One that cannot seek is read from the top. */
function pagesFrom<T>(source: Source<T>, start: number): Source<Page<T>> {
  let index = 0;
  return {
    async load(request) {
      const seeks = start > 0 && request.position.kind === "start" && source.can?.index;
      const position = seeks ? ({ kind: "index", index: start } as const) : request.position;
      const page = await source.load({ ...request, position, update() {} });
      if (seeks) index = page.index ?? start;
      const items = page.items.slice(Math.max(0, start - index));
      index += page.items.length;
      return { items: page.items.length ? [{ ...page, items }] : [], next: page.next };
    },
  };
}

/** One file of up to `count` items. */
async function* urlSet(batches: AsyncIterable<Batch>, count: number): AsyncGenerator<string> {
  const budget = new FileBudget();
  let head = openTag("urlset");
  for await (const { entries } of batches) {
    const taken = entries.slice(0, count).filter((entry) => budget.take(entry));
    yield head + taken.join("");
    head = "";
    count -= entries.length;
    if (count <= 0 || budget.full) break;
  }
  yield closeTag("urlset");
}

/** The whole list if it fits in one file, else an index of parts. It holds one file's entries at most. */
async function* rootFile(batches: AsyncIterable<Batch>, url: URL): AsyncGenerator<string> {
  let held: string[] | undefined = [openTag("urlset")];
  let budget = new FileBudget();
  let start = 0;
  let index = 0;
  function part(): string {
    const address = new URL(url);
    address.searchParams.set("items", `${start}-${index - 1}`);
    return entryXml("sitemap", address, url);
  }

  for await (const { entries, total = Infinity } of batches) {
    for (const entry of entries) {
      if (!budget.take(entry)) {
        yield (held ? openTag("sitemapindex") : "") + part();
        held = undefined;
        start = index;
        budget = new FileBudget();
        budget.take(entry);
      }
      held?.push(entry);
      index++;
    }
    if (held && total <= SURE_TO_FIT) yield held.splice(0).join("");
  }
  yield held ? held.join("") + closeTag("urlset") : part() + closeTag("sitemapindex");
}

/** Waits for the first chunk, so that a source that fails at once gives a 500 and not half a file. */
async function stream(chunks: AsyncGenerator<string>, report: (error: unknown) => void): Promise<Response> {
  const encoder = new TextEncoder();
  const first = await chunks.next();
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(encoder.encode(first.value)),
    async pull(controller) {
      const next = await chunks.next().catch((error: unknown) => {
        report(error);
        throw new Error("The sitemap's source failed.");
      });
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
  return new Response(body, { headers: { "content-type": "application/xml; charset=utf-8" } });
}

/**
 * A handler that streams a sitemap of a source. Past 50,000 addresses or 50 MB it answers with an index
 * whose parts it also serves, at its own address.
 *
 * @param toUrl An item's address, which may be relative. `null` leaves the item out.
 */
export function sitemap<T>(
  source: SourceOption<T>,
  toUrl: (item: T) => SitemapEntry | null | undefined,
  options: SitemapOptions = {},
): Handler {
  if (typeof toUrl !== "function") {
    throw new PagingError("config", "sitemap needs a function from an item to its address.");
  }
  return createHandler(source, options, async (exchange) => {
    const { url, request } = exchange;
    const chosen = await exchange.source();
    async function* batchesFrom(start: number): AsyncGenerator<Batch> {
      const walk = { ...toQuery(options), pageSize: PAGE_SIZE, signal: request.signal };
      for await (const { items, total, estimated } of unspool(pagesFrom(chosen, start), walk)) {
        const entries = items
          .map((item) => toUrl(item))
          .map((entry) => (entry ? entryXml("url", entry, url) : ""));
        yield { entries, total: estimated ? undefined : total };
        // A synchronous database would otherwise keep all other requests waiting until the list ends.
        await new Promise((resolve) => setTimeout(resolve));
      }
    }

    const range = url.searchParams.get("items");
    if (range === null) return stream(rootFile(batchesFrom(0), url), exchange.report);
    const [, first, last] = /^(\d+)-(\d+)$/.exec(range) ?? refuse("items", "items must look like 0-49999.");
    const start = wholeNumber("items", first!, 0);
    return stream(
      urlSet(batchesFrom(start), wholeNumber("items", last!, start) - start + 1),
      exchange.report,
    );
  });
}
