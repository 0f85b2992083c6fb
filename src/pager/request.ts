import { toPagingError, type PagingError } from "../core/error.js";
import type { Page, Position, SourceEvent } from "../core/source.js";
import { notify, sourceOf, tick, type Core } from "./core.js";
import { land, takeTotal, type Landing, type Reply } from "./land.js";
import { endOf, spanTotal } from "./list.js";
import type { PagerEvent } from "./options.js";
import { removedAbove } from "./overlay.js";
import type { Plan } from "./plan.js";
import { cursorOf } from "./segment.js";

export interface Request<T> {
  readonly plan: Plan<T>;
  readonly fresh?: boolean;
  /** Waits a microtask before it asks, so that an abort in this tick spares the source. */
  readonly deferred?: boolean;
  /** The request before it brought nothing new. */
  readonly stalled?: boolean;
  /** Takes the reply, unless the list has changed so that it no longer fits. */
  take(plan: Plan<T>, reply: Reply<T>): Landing<T>;
  /** Called once, unless the request is aborted first. */
  end(landing?: Landing<T>, error?: PagingError): void;
  /** The source has amended its page. */
  amended(): void;
}

/** Asks the source for one page of the current list. Returns the function that aborts the request. */
export function send<T>(core: Core<T>, request: Request<T>): () => void {
  const { list, overlay, options } = core;
  const { anchor, own } = request.plan;
  const controller = new AbortController();
  const { signal } = controller;
  const began = tick();
  const { version, id } = list;
  const removals = overlay.removals.length;

  let landed: Landing<T> | undefined;

  let { position } = request.plan;
  const from = anchor ?? own;
  if (position.kind === "after" && from && removals) {
    // A row in doubt steps each request back, unless that keeps the walk on one page.
    const bound = endOf(from) + list.size;
    const removed = removedAbove(overlay, id, bound, from.began, !request.stalled) + (position.removed ?? 0);
    if (removed) position = { ...position, removed };
  }
  const plan = { ...request.plan, position };
  // Nobody asked for the rows that a step back repeats, so they undo no edit.
  const steppedBack = anchor && position !== request.plan.position && !request.fresh;
  let cached = false;

  type Details<Event> = Event extends { position: Position } ? Omit<Event, "request" | "position"> : never;
  const report = (event: Details<PagerEvent>) =>
    options.onEvent && notify(options.onEvent, { ...event, request: began, position });

  function emit(event: SourceEvent): void {
    if (event.type === "cache") [list.cached, cached] = [true, event.result !== "miss"];
    report(event);
  }

  function amend(page: Partial<Page<T>>): void {
    if (signal.aborted || core.disposed || !landed) return;
    const { segment } = landed;
    // A neighbour's amendment may have taken some of the page's rows, which leaves the rest in a new segment.
    const own = segment?.node
      ? segment
      : segment?.rows?.map((row) => list.holders.get(row.id)).find((rest) => rest?.began === began);
    takeTotal(list, page);
    try {
      if (page.items && own?.rows) {
        const reply = { page: page as Page<T>, began, covers: began };
        landed = land(core, list, { ...plan, anchor: undefined, own }, reply);
      }
    } catch (error) {
      notify(options.onError, toPagingError(error));
    }
    spanTotal(list);
    if (list === core.list) request.amended();
  }

  async function run(): Promise<void> {
    // Even when not deferred, nothing ends before the caller holds the abort function.
    const started = Promise.resolve();
    if (request.deferred) await started;
    if (signal.aborted) return;
    report({ type: "request" });
    let page: Page<T>;
    try {
      const update = (page: Partial<Page<T>>) => void started.then(() => done).then(() => amend(page));
      const { query, size } = list;
      const load = async () =>
        sourceOf(options, query).load({
          position,
          size,
          query,
          signal,
          fresh: !!request.fresh,
          emit,
          update,
        });
      page = await load();
      if (signal.aborted) return;
      // A row that went meanwhile may have gone before the source counted, which would skip one.
      const shifted =
        position.kind === "after" && page.index !== undefined && overlay.removals.length !== removals;
      for (const { index, removed, added } of list.splices.slice(version - list.version || Infinity))
        if (index + removed <= plan.index && index < plan.index) plan.index += added - removed;
      landed =
        shifted || (from && !from.node) || (anchor && cursorOf(anchor, plan.direction) == null)
          ? { fruitless: true }
          : request.take(plan, { page, began, covers: cached || steppedBack ? 0 : began });
    } catch (cause) {
      if (signal.aborted) return;
      const error = toPagingError(cause);
      report({ type: "error", error });
      return request.end(undefined, error);
    }
    if (landed.segment) landed.segment.controller = controller;
    request.end(landed);
    report({ type: "page", count: page.items.length });
    if (landed.segment) notify(options.onPage, page);
  }

  const done = run();
  return () => {
    controller.abort();
    report({ type: "abort" });
  };
}
