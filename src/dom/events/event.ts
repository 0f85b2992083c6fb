import { checkCount, defineConstants, toDictionary, toText } from "../idl.js";
import { isClosed } from "../tree/shadow.js";
import type { TreeNode } from "../tree/tree-node.js";
import type { EventTarget } from "./event-target.js";

export const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 } as const;

/** One target on an event's path. */
export interface Stop {
  readonly at: EventTarget;
  /** The shadow roots around it. */
  readonly roots: TreeNode[];
  /** The event's `target` and `relatedTarget`, as seen from here. */
  readonly target: object;
  readonly related: unknown;
}

/** What dispatch changes in an event. */
export class EventState {
  type = "";
  bubbles = false;
  cancelable = false;
  composed = false;
  target: object | null = null;
  current: Stop | undefined;
  path: Stop[] = [];
  phase: number = PHASES.NONE;
  stopped = false;
  stoppedAtOnce = false;
  canceled = false;
  passive = false;
  trusted = false;
  initialized = true;
  dispatching = false;
  readonly timeStamp = performance.now();
  /** The values that a subclass adds, such as `detail`. */
  readonly fields: Record<string, unknown> = {};
}

/** Throws a `TypeError` for anything but an event of this DOM. */
export let stateOf: (event: unknown) => EventState;

const IS_TRUSTED = Object.getOwnPropertyDescriptor(
  {
    get isTrusted() {
      return stateOf(this).trusted;
    },
  },
  "isTrusted",
)!;

export class Event {
  readonly #state = new EventState();

  static {
    stateOf = (event) => {
      if (typeof event === "object" && event !== null && #state in event) return event.#state;
      throw new TypeError("Expected an event of this DOM. Make it with the window's Event or CustomEvent.");
    };
  }

  constructor(type: string, init: EventInit | null = {}) {
    checkCount("An event", arguments.length, 1);
    this.#state.type = toText(type);
    const { bubbles, cancelable, composed } = toDictionary(init);
    this.#state.bubbles = Boolean(bubbles);
    this.#state.cancelable = Boolean(cancelable);
    this.#state.composed = Boolean(composed);
    Object.defineProperty(this, "isTrusted", { ...IS_TRUSTED, configurable: false });
  }

  get type() {
    return this.#state.type;
  }
  get target() {
    return this.#state.target;
  }
  get srcElement() {
    return this.#state.target;
  }
  get currentTarget() {
    return this.#state.current?.at ?? null;
  }
  get eventPhase() {
    return this.#state.phase;
  }
  get bubbles() {
    return this.#state.bubbles;
  }
  get cancelable() {
    return this.#state.cancelable;
  }
  get composed() {
    return this.#state.composed;
  }
  get defaultPrevented() {
    return this.#state.canceled;
  }
  get timeStamp() {
    return this.#state.timeStamp;
  }
  get cancelBubble() {
    return this.#state.stopped;
  }
  set cancelBubble(stop) {
    if (stop) this.#state.stopped = true;
  }
  get returnValue() {
    return !this.#state.canceled;
  }
  set returnValue(proceed) {
    if (!proceed) cancel(this.#state);
  }

  composedPath(): object[] {
    const { path, current } = this.#state;
    const isVisible = (root: TreeNode) => !isClosed(root) || current!.roots.includes(root);
    return path.filter(({ roots }) => roots.every(isVisible)).map(({ at }) => at);
  }

  stopPropagation(): void {
    this.#state.stopped = true;
  }

  stopImmediatePropagation(): void {
    this.#state.stopped = this.#state.stoppedAtOnce = true;
  }

  preventDefault(): void {
    cancel(this.#state);
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    const state = this.#state;
    if (state.dispatching) return;
    Object.assign(state, { type: toText(type), bubbles: Boolean(bubbles), cancelable: Boolean(cancelable) });
    state.initialized = true;
    state.stopped = state.stoppedAtOnce = state.canceled = state.trusted = false;
    state.target = null;
  }
}
defineConstants(Event, PHASES);

function cancel(state: EventState): void {
  if (state.cancelable && !state.passive) state.canceled = true;
}
