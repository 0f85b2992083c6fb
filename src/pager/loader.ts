import { PagingError } from "../core/error.js";
import type { Position } from "../core/source.js";
import { notify, tick, type Core } from "./core.js";
import { evict } from "./evict.js";
import { land, type Landing, type Reply } from "./land.js";
import { edgeOf, hasEnded, loadedEnd, startOf, type Screen } from "./list.js";
import { planGrowth, type Plan } from "./plan.js";
import { send } from "./request.js";
import { planScreen } from "./screen.js";
import type { Direction } from "./segment.js";
import { each, rowAt } from "./tree.js";

/** After this many pages in a row that bring nothing new, loading stops with an error. */
const MAX_FRUITLESS = 30;
/** How many pages a refresh reloads in a list that nobody shows. */
const UNSEEN_REFRESH = 3;

/** One request at a time runs downwards, one upwards, and one (0) for a task that paging waits for. */
type Lane = Direction | 0;

export interface Task<T> {
  readonly fresh?: boolean;
  readonly deferred?: boolean;
  readonly refreshing?: boolean;
  /** The page replaces the list. */
  readonly whole?: boolean;
  /** Takes the reply in place of the list. */
  readonly take?: (plan: Plan<T>, reply: Reply<T>) => Landing<T>;
}

interface Load<T> extends Task<T> {
  readonly plan: Plan<T>;
  abort(): void;
}

interface Failure<T> {
  readonly error: PagingError;
  readonly plan: Plan<T>;
  readonly again?: () => unknown;
}

export const planAt = <T>(position: Position): Plan<T> => ({
  position,
  direction: position.kind === "end" ? -1 : 1,
  index: 0,
});

export type Loader<T> = ReturnType<typeof createLoader<T>>;

/** Decides what the current list needs, and keeps its requests and their failures. */
export function createLoader<T>(core: Core<T>) {
  const loads = new Map<Lane, Load<T>>();
  const failures = new Map<Lane, Failure<T>>();
  /** The ways in which `loadNext` and `loadPrevious` wait for new rows. */
  const wanted = new Set<Direction>();
  let refresh: { readonly epoch: number; readonly quiet?: boolean; pages: number } | undefined;
  let fruitless = 0;
  let retries = 0;
  let [skipCache, recovering, waiting, changed] = [true, false, false, false];
  let waiters: (() => void)[] = [];

  function flush(): void {
    if (!changed) return;
    changed = false;
    core.publish();
    waiters = waiters.filter((wake) => wake());
  }

  /** Resolves once `busy` is false or nothing is loading. */
  async function until(busy: () => unknown): Promise<void> {
    while (loads.size && busy()) await new Promise<void>((wake) => waiters.push(wake));
  }

  function abort(lane: Lane): void {
    const load = loads.get(lane);
    changed = loads.delete(lane) || changed;
    load?.abort();
  }

  /** Ends all that is under way. The caller publishes. */
  function stop(): void {
    for (const lane of loads.keys()) abort(lane);
    failures.clear();
    wanted.clear();
    refresh = undefined;
    fruitless = 0;
    changed = true;
  }

  /** No cursor can be trusted: goes back to the reader's row without one, or else to the start. */
  function recover({ index }: Plan<T>): void {
    const { list } = core;
    const reader = Math.max(0, list.screen?.from ?? index - 1);
    const key = rowAt(list.tree, reader)?.key;
    const around = list.can.around && key !== undefined;
    recovering = true;
    list.epoch = tick();
    each(list.tree, ({ segment }) => {
      if (segment.next != null) segment.next = undefined;
      if (segment.previous != null) segment.previous = undefined;
      if (segment.position && "cursor" in segment.position) segment.position = undefined;
    });
    if (!around && list.ready && list.can.index) return;
    for (const lane of loads.keys()) abort(lane);
    const position: Position = around ? { kind: "around", key } : { kind: list.bottom ? "end" : "start" };
    run(0, planAt(position), { fresh: true, whole: !around });
  }

  function fail(lane: Lane, plan: Plan<T>, task: Task<T>, error: PagingError): void {
    const expired = "cursor" in plan.position && (error.kind === "cursor" || error.status === 410);
    if (expired && !recovering) return recover(plan);
    let again: (() => unknown) | undefined = lane ? undefined : () => run(0, plan, task);
    if (refresh) {
      // The rows stay as they were, rather than stale and asking again.
      core.list.epoch = refresh.epoch;
      [lane, refresh, again] = [0, undefined, () => revalidate(skipCache)];
    }
    failures.set(lane, { error, plan, again });
    fruitless = 0;
    notify(core.options.onError, error);
  }

  function run(lane: Lane, plan: Plan<T>, task: Task<T>): void {
    const { list } = core;
    if (core.disposed) return;
    abort(lane);
    const load: Load<T> = { ...task, plan, abort() {} };
    loads.set(lane, load);
    changed = true;
    const amended = () => pump(false, true);
    load.abort = send(core, {
      plan,
      fresh: task.fresh,
      deferred: task.deferred,
      stalled: fruitless > 0,
      take: task.take ?? ((plan, reply) => land(core, list, plan, reply, task.whole)),
      amended,
      end(landing, error) {
        loads.delete(lane);
        if (landing?.instead) run(0, planAt(landing.instead), task);
        else if (landing) {
          retries = 0;
          fruitless = landing.fruitless ? fruitless + 1 : 0;
          if (landing.added && "cursor" in plan.position) recovering = false;
          for (const way of wanted)
            if (landing.added && landing.segment === edgeOf(list, way)) wanted.delete(way);
          if (task.whole && !landing.added && !list.holders.size) wanted.add(plan.direction);
          if (fruitless >= MAX_FRUITLESS)
            error = new PagingError(
              "unknown",
              `${fruitless} pages in a row brought no new item. Check the source's cursor and keys.`,
            );
        }
        if (error) fail(lane, plan, task, error);
        amended();
      },
    });
  }

  function launch(lane: Direction, plan: Plan<T> | undefined, deferred?: boolean): void {
    if (!plan || loads.has(lane) || failures.has(lane)) return;
    const { target } = plan;
    if (target && [...loads.values(), ...failures.values()].some((other) => other.plan.target === target))
      return;
    const { epoch, heard = 0 } = core.list;
    const stale = !!target?.began && target.began < Math.max(epoch, heard);
    if (refresh) refresh.pages++;
    run(lane, plan, { fresh: skipCache && (stale || !!refresh), deferred });
  }

  /** What a refresh reloads when nobody has said what is on screen: the pages where the list opened. */
  function unseenScreen(): Screen | undefined {
    const { list } = core;
    if (!refresh || refresh.pages >= UNSEEN_REFRESH) return undefined;
    const span = UNSEEN_REFRESH * list.size;
    const from = list.bottom ? Math.max(0, list.tree.count - span) : startOf(edgeOf(list, -1));
    return {
      from,
      to: Math.min(from + span, loadedEnd(list)) - 1,
      before: 0,
      after: 0,
      extend: false,
    };
  }

  /** Starts the requests that the list needs and aborts those it does not. Publishes only a change. */
  function pump(deferred?: boolean, edited?: boolean): void {
    if (edited) changed = true;
    const { list, options } = core;
    const screen = list.screen ?? unseenScreen();
    waiting = loads.has(0);
    if (list.ready && !waiting) {
      let shown: Plan<T> | undefined;
      if (screen) {
        const { top, bottom, missing, lane, ahead } = planScreen(list, screen, !!refresh);
        for (const [lane, { plan }] of loads)
          if (
            !wanted.has(lane as Direction) &&
            (plan.index < top - list.size || plan.index > bottom + list.size)
          )
            abort(lane);

        shown = missing;
        if (missing) launch(lane, missing, deferred);
        else for (const way of [1, -1] as const) launch(way, ahead(way), deferred);
        waiting = !!missing || (screen.to >= list.tree.count && loads.has(1));

        const { maxItems = Infinity } = options;
        if (list.screen && list.holders.size > maxItems)
          for (const event of evict(list, core.overlay, top, bottom, maxItems)) {
            changed = true;
            notify(options.onEvent, event);
          }
      }
      if (refresh && !shown && (screen || !loads.size)) [refresh, changed] = [undefined, true];
      for (const way of wanted) {
        if (hasEnded(list, way)) wanted.delete(way);
        else launch(way, planGrowth(list, way), deferred);
      }
    }
    flush();
  }

  function revalidate(fresh: boolean, quiet?: boolean): Promise<void> {
    const { list } = core;
    const epoch = refresh?.epoch ?? list.epoch;
    stop();
    const mine = (refresh = { epoch, quiet, pages: 0 });
    [list.epoch, list.ceiling, skipCache] = [tick(), undefined, fresh];
    pump(quiet);
    return until(() => refresh === mine);
  }

  /** Runs one request that paging waits for. */
  function perform(plan: Plan<T>, task: Task<T>): Promise<void> {
    failures.delete(0);
    run(0, plan, task);
    flush();
    return until(() => loads.has(0));
  }

  function retry(): Promise<void> {
    if (!failures.size || retries >= (core.options.maxRetries ?? Infinity)) return Promise.resolve();
    const again = failures.get(0)?.again;
    failures.clear();
    retries++;
    [recovering, changed] = [false, true];
    again?.();
    pump();
    const mine = [...loads.values()];
    return until(() => waiting || wanted.size || mine.some((load) => [...loads.values()].includes(load)));
  }

  function grow(way: Direction): Promise<void> {
    wanted.add(way);
    if (failures.has(way)) return retry();
    pump();
    return until(() => wanted.has(way) && !failures.has(way));
  }

  return {
    loads,
    failures,
    stop,
    flush,
    pump,
    until,
    perform,
    revalidate,
    retry,
    grow,
    forgive() {
      retries = 0;
      recovering = false;
    },
    retries: () => retries,
    waiting: () => waiting,
    refreshing: () => !!(refresh ? !refresh.quiet : loads.get(0)?.refreshing),
  };
}
