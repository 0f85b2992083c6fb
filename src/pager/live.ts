import { PagingError, toPagingError } from "../core/error.js";
import type { Key } from "../core/key.js";
import { notify, tick } from "./core.js";
import { insidesOf } from "./insides.js";
import { hasEnded, reopen, type List } from "./list.js";
import { idOf, isInserted, isSaving } from "./overlay.js";
import type { Pager } from "./pager.js";

export type LiveEvent<T> =
  /** `"insert"` also updates an item that the list holds. `"update"` never adds one. */
  | { readonly type: "insert" | "update"; readonly item: T }
  | { readonly type: "remove"; readonly key: Key }
  /** Events were missed, as while a connection was down. */
  | { readonly type: "gap" };

/** An async iterable of events, or a function that subscribes `send` and returns how to unsubscribe. */
export type LiveFeed<T> =
  | AsyncIterable<LiveEvent<T>>
  | ((send: (event: LiveEvent<T>) => void) => (() => void) | void);

export interface LiveOptions<T> {
  /** Where new items go. `"start"` by default, or `"end"` in a list that opens there. */
  readonly at?: "start" | "end" | "sorted";
  /** Whether a new item belongs to the current query. By default it does only with no search and no filter. */
  readonly accept?: (item: T, query: Pager<T>["state"]["query"]) => boolean;
  /** The key under which this client inserted the item, if the feed tells. Echoes then need not wait. */
  readonly temporaryKey?: (item: T) => Key | null | undefined;
}

/** The longest that new items wait for the saves that they might echo, in milliseconds. */
const ECHO_WAIT = 5000;
/** Past this many waiting events, they give way to a gap. */
const MAX_WAITING = 1000;

/** Applies a live feed to a pager, until the returned function is called or the pager is disposed. */
export function connectLive<T>(
  pager: Pager<T>,
  feed: LiveFeed<NoInfer<T>>,
  options: LiveOptions<NoInfer<T>> = {},
): () => void {
  const { core, loader } = insidesOf(pager);
  let queue: LiveEvent<T>[] = [];
  /** Events that found no row, each with the requests that may yet bring an older page than the event. */
  let early: { event: LiveEvent<T>; loads: unknown[] }[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [stopped, draining] = [false, false];
  /** The list from before a search, once it is known to have missed an item. */
  let marked: List<T> | undefined;
  let unsubscribe: (() => unknown) | void;

  const where = () => options.at ?? (core.list.bottom ? "end" : "start");
  const way = () => (where() === "end" ? 1 : -1);

  const report = (cause: unknown) => notify(core.options.onError, toPagingError(cause));

  /** Whether the row is loaded, or edited and not gone for good. */
  function isKnown(key: Key): boolean {
    const id = idOf(core.overlay, key);
    const step = core.overlay.edits.get(id)?.steps.at(-1);
    return core.list.holders.has(id) || (!!step && (!!step.change || isSaving(step)));
  }

  function sending(): boolean {
    for (const edit of core.overlay.edits.values())
      if (isInserted(edit) && isSaving(edit.steps[0]!)) return true;
    return false;
  }

  /** Whether the event may echo an insert of this client's whose save has yet to tell its key. */
  function mayEcho(event: LiveEvent<T>): boolean {
    return event.type === "insert" && !options.temporaryKey && !isKnown(core.keyOf(event.item)) && sending();
  }

  /** A list that missed events keeps its rows, and loads again what is seen. */
  function markGap(list: List<T>): void {
    // Stale pages are loaded past any cache. The doubt outlasts a failed refresh, which puts the epoch back.
    list.epoch = tick();
    for (const segment of list.loaded) segment.doubted = true;
    if (list.ready && where() !== "sorted" && hasEnded(list, way())) reopen(list, way());
  }

  function add(item: T): boolean {
    const { list, earlier } = core;
    const { query } = list;
    if (earlier && earlier !== marked) markGap((marked = earlier));
    if (!(options.accept?.(item, query) ?? !(query.search || query.filters.length))) return true;
    // Beyond an end that is not loaded, paging will bring the item in its place.
    if (where() !== "sorted" && !hasEnded(list, way())) return false;
    void pager.insert(item, { at: where() });
    const edit = core.overlay.edits.get(idOf(core.overlay, core.keyOf(item)));
    if (edit) edit.live = true;
    return true;
  }

  /** False if the event has no place among the loaded rows. */
  function apply(event: LiveEvent<T>): boolean {
    if (event.type === "gap") {
      for (const list of [core.list, core.earlier]) if (list) markGap(list);
      loader.pump(true, true);
      return true;
    }
    if (core.list.cached) core.list.heard = tick();
    const key = event.type === "remove" ? event.key : core.keyOf(event.item);
    const held = isKnown(key) || core.earlier?.holders.has(idOf(core.overlay, key));
    if (held) {
      void (event.type === "remove" ? pager.remove(key) : pager.update(key, () => event.item));
      return true;
    }
    if (event.type !== "insert") return false;
    const temporary = options.temporaryKey?.(event.item);
    // Its save will bring the same item, with its key.
    return (temporary != null && isKnown(temporary)) || add(event.item);
  }

  /** Applies an event, or keeps it for as long as one of `loads` is under way. */
  function offer(event: LiveEvent<T>, loads: unknown[]): void {
    if (!apply(event) && loads.length && early.push({ event, loads }) > MAX_WAITING) early.shift();
  }

  function offerAgain(): void {
    const running = new Set<unknown>(loader.loads.values());
    if (early.every(({ loads }) => loads.every((load) => running.has(load)))) return;
    for (const { event, loads } of early.splice(0))
      try {
        offer(
          event,
          loads.filter((load) => running.has(load)),
        );
      } catch (cause) {
        report(cause);
      }
  }

  function drain(impatient?: boolean): void {
    if (draining) return;
    draining = true;
    if (core.list.ready) offerAgain();
    else early = [];
    // A first page that is on its way may be older than these events.
    while (queue.length && core.list.ready) {
      try {
        if (!impatient && mayEcho(queue[0]!)) break;
        offer(queue[0]!, [...loader.loads.values()]);
      } catch (cause) {
        report(cause);
      }
      queue.shift();
    }
    draining = false;
    if (impatient || !queue.length) timer = void clearTimeout(timer);
    else if (core.list.ready) timer ??= setTimeout(drain, ECHO_WAIT, true);
  }

  function send(event: LiveEvent<T>): void {
    if (stopped) return;
    if (!/^(insert|update|remove|gap)$/.test(event?.type))
      return report(
        new PagingError("config", 'A live event needs a type: "insert", "update", "remove" or "gap".'),
      );
    if (queue.push(event) > MAX_WAITING) queue = [{ type: "gap" }];
    drain();
  }

  const unwatch = pager.subscribe(() => (queue.length || early.length) && drain());

  function stop(): void {
    if (stopped) return;
    stopped = true;
    [queue, early] = [[], []];
    clearTimeout(timer);
    unwatch();
    core.cleanups.delete(stop);
    unsubscribe?.();
  }

  async function consume(events: AsyncIterator<LiveEvent<T>>): Promise<void> {
    unsubscribe = () => Promise.resolve(events.return?.()).catch(report);
    for (let step = await events.next(); !step.done && !stopped; step = await events.next()) send(step.value);
  }

  core.cleanups.add(stop);
  if (typeof feed === "function") unsubscribe = feed(send);
  else consume(feed[Symbol.asyncIterator]()).catch((cause) => stopped || report(cause));
  return stop;
}
