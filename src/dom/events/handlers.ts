// Properties such as `onclick`. The attributes of the same names stay text, since scripts never run.
import type { Interface } from "../idl.js";
import { words } from "../tree/ascii.js";
import { addListener, type EventTarget, OWNER, removeListener } from "./event-target.js";
import { ErrorEvent } from "./event-types.js";
import { type Event, stateOf } from "./event.js";

export const ELEMENT_EVENTS = words(`abort animationcancel animationend animationiteration animationstart
  auxclick beforeinput beforematch beforetoggle blur cancel canplay canplaythrough change click close command
  contextmenu copy cuechange cut dblclick drag dragend dragenter dragleave dragover dragstart drop
  durationchange emptied ended error focus formdata gotpointercapture input invalid keydown keypress keyup
  load loadeddata loadedmetadata loadstart lostpointercapture mousedown mouseenter mouseleave mousemove
  mouseout mouseover mouseup paste pause play playing pointercancel pointerdown pointerenter pointerleave
  pointermove pointerout pointerover pointerup progress ratechange reset resize scroll scrollend
  securitypolicyviolation seeked seeking select selectionchange selectstart slotchange stalled submit suspend
  timeupdate toggle transitioncancel transitionend transitionrun
  transitionstart volumechange waiting webkitAnimationEnd webkitAnimationIteration webkitAnimationStart
  webkitTransitionEnd wheel`);

export const WINDOW_EVENTS = words(`afterprint beforeprint beforeunload hashchange languagechange message
  messageerror offline online pagehide pageshow popstate rejectionhandled storage unhandledrejection unload`);

interface Slot {
  handler: object;
  readonly listener: (event: Event) => void;
}

const slotsOf = new WeakMap<object, Map<string, Slot>>();

function run(target: EventTarget, handler: object, event: Event): void {
  if (typeof handler !== "function") return;
  if (event instanceof ErrorEvent && event.type === "error" && target[OWNER]()?.window === target) {
    // The window's onerror has its own arguments, and cancels by returning true.
    const { message, filename, lineno, colno, error } = stateOf(event).fields;
    if (handler.call(target, message, filename, lineno, colno, error) === true) event.preventDefault();
  } else if (handler.call(target, event) === false) {
    event.preventDefault();
  }
}

function setHandler(target: EventTarget, type: string, handler: unknown): void {
  if (!slotsOf.has(target)) slotsOf.set(target, new Map());
  const slots = slotsOf.get(target)!;
  const slot = slots.get(type);
  if (Object(handler) !== handler) {
    if (slot) removeListener(target, type, slot.listener, false);
    slots.delete(type);
  } else if (slot) {
    // A new handler keeps the old one's place among the listeners.
    slot.handler = handler as object;
  } else {
    const added: Slot = {
      handler: handler as object,
      listener: (event) => run(target, added.handler, event),
    };
    slots.set(type, added);
    addListener(target, type, added.listener);
  }
}

/** `holderOf` says whose handlers they really are, if anyone's. */
export function defineHandlers(
  { prototype }: Interface,
  types: string[],
  holderOf = (self: EventTarget): EventTarget | undefined => self,
): void {
  for (const type of types) {
    Object.defineProperty(prototype, `on${type.toLowerCase()}`, {
      enumerable: true,
      configurable: true,
      get() {
        return slotsOf.get(holderOf(this)!)?.get(type)?.handler ?? null;
      },
      set(handler) {
        const holder = holderOf(this);
        if (holder) setHandler(holder, type, handler);
      },
    });
  }
}
