import { abortable, cancelled } from "./abortable.js";
import { PagingError, toPagingError } from "./error.js";
import { fingerprint } from "./fingerprint.js";
import { isData } from "./is-data.js";
import { keyReader, type KeyOption } from "./key.js";
import { toQuery, type Query } from "./query.js";
import type { Page, Position, Source, SourceEvent } from "./source.js";

export interface UnspoolOptions<T> extends Partial<Query> {
  /** 100 by default. */
  readonly pageSize?: number;
  /**
   * An item whose key was among the last 10,000 is skipped. `"id"` by default, for the items that have one.
   * `false` keeps every item.
   */
  readonly key?: KeyOption<T> | false;
  /** Begins after this cursor, which is a page's `next`. */
  readonly cursor?: unknown;
  /** Skips caches. */
  readonly fresh?: boolean;
  readonly signal?: AbortSignal;
  /** Called once all of a page's items have been consumed, so its `next` is a place to resume from. */
  readonly onPage?: (page: Page<T>) => void;
  readonly onEvent?: (event: SourceEvent) => void;
  /** Called for each row that the source could not read. Without it, such a row is thrown. */
  readonly onInvalid?: (error: PagingError) => void;
}

const KEPT_KEYS = 10_000;
const KEPT_CURSORS = 1000;
const MAX_IDLE_PAGES = 100;

/** Tells whether a value is new. It remembers the last `size` values at least, and twice that at most. */
function recent(size: number): (value: unknown) => boolean {
  let older = new Set();
  let newer = new Set();
  return (value) => {
    if (newer.has(value) || older.has(value)) return false;
    if (newer.size >= size) [older, newer] = [newer, new Set()];
    newer.add(value);
    return true;
  };
}

function keysOf<T>(key: UnspoolOptions<T>["key"]): (item: T) => unknown {
  if (key !== undefined) return key === false ? () => undefined : keyReader(key);
  return (item) => {
    const id = (item as { id?: unknown } | null)?.id;
    return typeof id === "object" ? undefined : id;
  };
}

/** Every item of a source, in order and in constant memory. Loads a page only when it is needed. */
export async function* unspool<T>(
  source: Source<T>,
  options: UnspoolOptions<NoInfer<T>> = {},
): AsyncGenerator<T, void, undefined> {
  const { pageSize: size = 100, fresh = false, cursor, signal } = options;
  if (!Number.isInteger(Number(size)) || size < 1)
    throw new PagingError("config", `pageSize must be a whole number from 1, not ${size}.`);
  if (typeof source?.load !== "function")
    throw new PagingError("config", "unspool needs a source, such as byCursor(...) or fromUrl(...).");
  const query = toQuery(options);
  const keyOf = keysOf(options.key);
  const isNewKey = recent(KEPT_KEYS);
  const isNewValue = recent(KEPT_CURSORS);
  const isNewCursor = (value: unknown) => isNewValue(isData(value) ? fingerprint(value) : value);

  function throwIfCancelled(): void {
    if (signal?.aborted) throw cancelled(signal);
  }

  async function load(position: Position): Promise<Page<T>> {
    throwIfCancelled();
    const controller = new AbortController();
    const abort = () => controller.abort();
    signal?.addEventListener("abort", abort);
    try {
      const emit = (event: SourceEvent) => options.onEvent?.(event);
      const request = { position, size: Number(size), query, fresh, emit, update() {} };
      const loading = Promise.resolve(source.load({ ...request, signal: controller.signal }));
      const page = await abortable(loading, controller.signal);
      if (Array.isArray(page?.items)) return page;
      throw new PagingError("config", "A source's load() must resolve to { items }.");
    } catch (error) {
      throwIfCancelled();
      throw toPagingError(error);
    } finally {
      signal?.removeEventListener("abort", abort);
      // Nobody waits for a late total.
      abort();
    }
  }

  let next = cursor;
  let idlePages = 0;
  if (next != null) isNewCursor(next);
  do {
    if (idlePages >= MAX_IDLE_PAGES) {
      const message = `${MAX_IDLE_PAGES} pages in a row brought nothing new. Check that the source uses its cursor.`;
      throw new PagingError("cursor", message, { retryable: true });
    }
    const page = await load(next == null ? { kind: "start" } : { kind: "after", cursor: next });
    idlePages = page.invalid?.length ? 0 : idlePages + 1;
    for (const { message } of page.invalid ?? []) {
      if (!options.onInvalid) throw new PagingError("parse", `${message} Pass { onInvalid } to skip it.`);
      options.onInvalid(new PagingError("parse", message));
    }
    for (const item of page.items) {
      const key = keyOf(item);
      if (key !== undefined && !isNewKey(String(key))) continue;
      idlePages = 0;
      throwIfCancelled();
      yield item;
    }
    options.onPage?.(page);
    next = page.next;
  } while (next != null && isNewCursor(next));
}
