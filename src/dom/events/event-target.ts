// Listeners, and the dispatch of an event to them.
import { toText } from "../idl.js";
import type { DocumentState, TreeNode } from "../tree/tree-node.js";
import { MouseEvent } from "./event-types.js";
import { type Event, type EventState, PHASES, stateOf, type Stop } from "./event.js";
import { isInShadow, NODE, pathOf } from "./path.js";

type Callback = ((event: Event) => unknown) | { handleEvent(event: Event): unknown };

interface Listener {
  readonly callback: Callback;
  readonly capture: boolean;
  readonly once: boolean;
  readonly passive: boolean;
  readonly signal: AbortSignal | undefined;
  removed: boolean;
}

/** What a click does to an element. It begins before the listeners run, and this ends it. */
export type Activation = (canceled: boolean) => void;

export const OWNER = Symbol("the document that a target belongs to");
export const ACTIVATE = Symbol("begins what a click does, if it does anything");
export const IS_ROOT = Symbol("scrolling listeners here are passive unless they say otherwise");

const listenersOf = new WeakMap<object, Map<string, Listener[]>>();
const SCROLLING = ["touchstart", "touchmove", "wheel", "mousewheel"];

function toCallback(callback: unknown): Callback | null {
  if (callback != null && Object(callback) !== callback) {
    throw new TypeError("A listener is a function, or an object with a handleEvent method.");
  }
  return (callback ?? null) as Callback | null;
}

const toOptions = (options: unknown): AddEventListenerOptions =>
  Object(options) === options ? (options as AddEventListenerOptions) : { capture: Boolean(options) };

export function addListener(
  target: EventTarget,
  type: string,
  callback: Callback | null,
  options?: unknown,
): void {
  const { capture: captures, once, passive, signal } = toOptions(options);
  const capture = Boolean(captures);
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw new TypeError("The option signal must be an AbortSignal.");
  }
  if (!callback || signal?.aborted) return;
  if (!listenersOf.has(target)) listenersOf.set(target, new Map());
  const byType = listenersOf.get(target)!;
  const listeners = byType.get(type) ?? [];
  if (listeners.some((other) => other.callback === callback && other.capture === capture)) return;
  const isPassive = passive === undefined ? SCROLLING.includes(type) && target[IS_ROOT]() : Boolean(passive);
  const listener: Listener = {
    callback,
    capture,
    once: Boolean(once),
    passive: isPassive,
    signal,
    removed: false,
  };
  listeners.push(listener);
  byType.set(type, listeners);
  signal?.addEventListener(
    "abort",
    () => listener.removed || removeListener(target, type, callback, capture),
    { once: true },
  );
}

export function removeListener(
  target: EventTarget,
  type: string,
  callback: Callback | null,
  capture: boolean,
): void {
  const listeners = listenersOf.get(target)?.get(type) ?? [];
  const index = listeners.findIndex((other) => other.callback === callback && other.capture === capture);
  if (index >= 0) listeners.splice(index, 1)[0]!.removed = true;
}

function invoke(stop: Stop, event: Event, state: EventState, capture: boolean): void {
  const target = stop.at;
  state.target = stop.target;
  if (stop.related) state.fields.relatedTarget = stop.related;
  const listeners = listenersOf.get(target)?.get(state.type);
  if (!listeners || state.stopped) return;
  state.current = stop;
  const document = target[OWNER]();
  // A copy, since a listener that is added meanwhile must not run.
  for (const listener of listeners.slice()) {
    // The signal's other listeners may dispatch before it has told this one.
    if (listener.removed || listener.signal?.aborted || listener.capture !== capture) continue;
    const { callback } = listener;
    if (listener.once) removeListener(target, state.type, callback, capture);
    const outer = document?.event;
    if (document && stop.roots.length === 0) document.event = event;
    state.passive = listener.passive;
    try {
      if (typeof callback === "function") callback.call(target, event);
      else callback.handleEvent(event);
    } catch (error) {
      if (document) document.report(error);
      else console.error(error);
    }
    state.passive = false;
    if (document) document.event = outer;
    if (state.stoppedAtOnce) return;
  }
}

/** False if a listener cancelled the event. */
export function dispatch(target: EventTarget, event: Event): boolean {
  const state = stateOf(event);
  const path = pathOf(target, state);
  const reached = state.bubbles ? path : path.filter((stop) => stop.at === stop.target);
  const last = path.at(-1);
  const endsInShadow = isInShadow(last?.target) || isInShadow(last?.related);
  Object.assign(state, { dispatching: true, path });

  let activation: Activation | undefined;
  if (state.type === "click" && event instanceof MouseEvent) {
    for (const { at } of reached) activation ??= at[ACTIVATE](target);
  }
  for (const stop of path.toReversed()) {
    state.phase = stop.at === stop.target ? PHASES.AT_TARGET : PHASES.CAPTURING_PHASE;
    invoke(stop, event, state, true);
  }
  for (const stop of reached) {
    state.phase = stop.at === stop.target ? PHASES.AT_TARGET : PHASES.BUBBLING_PHASE;
    invoke(stop, event, state, false);
  }
  Object.assign(state, { phase: PHASES.NONE, current: undefined, path: [] });
  state.dispatching = state.stopped = state.stoppedAtOnce = false;
  if (endsInShadow) state.target = state.fields.relatedTarget = null;
  activation?.(state.canceled);
  return !state.canceled;
}

/** Dispatches an event that the DOM itself raises. */
export function fire(target: EventTarget, event: Event): boolean {
  stateOf(event).trusted = true;
  return dispatch(target, event);
}

export class EventTarget {
  addEventListener(type: string, callback: Callback | null, options: unknown = false): void {
    addListener(this, toText(type), toCallback(callback), options);
  }

  removeEventListener(type: string, callback: Callback | null, options: unknown = false): void {
    removeListener(this, toText(type), toCallback(callback), Boolean(toOptions(options).capture));
  }

  dispatchEvent(event: Event): boolean {
    const { dispatching, initialized } = stateOf(event);
    if (dispatching) throw new DOMException("The event is being dispatched already.", "InvalidStateError");
    if (!initialized)
      throw new DOMException("The event has no type yet. Call initEvent first.", "InvalidStateError");
    stateOf(event).trusted = false;
    return dispatch(this, event);
  }

  [NODE](): TreeNode | undefined {
    return undefined;
  }

  [OWNER](): DocumentState | undefined {
    return undefined;
  }

  [ACTIVATE](_clicked: EventTarget): Activation | undefined {
    return undefined;
  }

  [IS_ROOT](): boolean {
    return false;
  }
}
