// The subclasses of Event. Each adds fields, whose defaults also say how a given value converts.
import { defineAccessor, defineConstants, mixIn, toText } from "../idl.js";
import { Event, stateOf } from "./event.js";
import { NODE } from "./path.js";

type Fields = Record<string, unknown>;
export type EventType = new (type: string, init?: (EventInit & Fields) | null) => Event;

const WHOLE = /^(?:detail|which|buttons?|location|charCode|keyCode|deltaMode|pointerId|lineno|colno)$/;

function convert(name: string, value: unknown, fallback: unknown): unknown {
  if (value === undefined) return fallback;
  if (name === "view" && typeof value !== "object")
    throw new TypeError("An event's view is a window or null.");
  if (name === "relatedTarget" && value !== null && !(NODE in Object(value)))
    throw new TypeError("An event's relatedTarget is an EventTarget or null.");
  if (WHOLE.test(name) && fallback === 0) return (value as number) | 0;
  if (typeof fallback === "boolean") return Boolean(value);
  if (typeof fallback === "number") return Number(value) || 0;
  return typeof fallback === "string" ? toText(value) : value;
}

/** `legacy` names the old initialiser, and the fields that follow its first three arguments. */
export function subclass(
  Base: EventType,
  defaults: Fields,
  legacy?: [method: string, ...fields: string[]],
): EventType {
  const Type = class extends Base {
    static override readonly length = 1;

    constructor(...values: ConstructorParameters<EventType>) {
      super(...values);
      const { fields } = stateOf(this);
      for (const name in defaults) fields[name] = convert(name, values[1]?.[name], defaults[name]);
    }
  };
  for (const name in defaults) {
    defineAccessor(Type, name, function () {
      return stateOf(this).fields[name];
    });
  }
  if (!legacy) return Type;
  const [method, ...names] = legacy;
  function value(this: Event, type: string, bubbles = false, cancelable = false, ...values: unknown[]) {
    const { dispatching, fields } = stateOf(this);
    if (dispatching) return;
    this.initEvent(type, bubbles, cancelable);
    for (const [index, name] of names.entries())
      fields[name] = convert(name, values[index], new Type("")[name as "type"]);
  }
  Object.defineProperty(Type.prototype, method, { value, writable: true, configurable: true });
  return Type;
}

export const MODIFIERS = { ctrlKey: false, altKey: false, shiftKey: false, metaKey: false };
const MODIFIER_FIELDS = new Map([
  ["Control", "ctrlKey"],
  ["Alt", "altKey"],
  ["Shift", "shiftKey"],
  ["Meta", "metaKey"],
]);
const POINT = { screenX: 0, screenY: 0, clientX: 0, clientY: 0 };

class Modifiers {
  getModifierState(key: string): boolean {
    return stateOf(this).fields[MODIFIER_FIELDS.get(key) ?? ""] === true;
  }
}

export const CustomEvent = subclass(Event, { detail: null }, ["initCustomEvent", "detail"]);
export const UIEvent = subclass(Event, { view: null, detail: 0, which: 0 }, [
  "initUIEvent",
  "view",
  "detail",
]);
export const FocusEvent = subclass(UIEvent, { relatedTarget: null });
export const MouseEvent = subclass(
  UIEvent,
  { ...POINT, ...MODIFIERS, movementX: 0, movementY: 0, button: 0, buttons: 0, relatedTarget: null },
  [
    "initMouseEvent",
    "view",
    "detail",
    ...Object.keys(POINT),
    ...Object.keys(MODIFIERS),
    "button",
    "relatedTarget",
  ],
);
export const PointerEvent = subclass(MouseEvent, {
  pointerId: 0,
  pointerType: "",
  isPrimary: false,
  pressure: 0,
  width: 1,
  height: 1,
});
export const KeyboardEvent = subclass(
  UIEvent,
  {
    key: "",
    code: "",
    location: 0,
    repeat: false,
    isComposing: false,
    charCode: 0,
    keyCode: 0,
    ...MODIFIERS,
  },
  ["initKeyboardEvent", "view", "key", "location", ...Object.keys(MODIFIERS)],
);
export const ErrorEvent = subclass(Event, {
  message: "",
  filename: "",
  lineno: 0,
  colno: 0,
  error: undefined,
});
export const SubmitEvent = subclass(Event, { submitter: null });

export const eventTypes = {
  CustomEvent,
  UIEvent,
  FocusEvent,
  MouseEvent,
  PointerEvent,
  KeyboardEvent,
  ErrorEvent,
  SubmitEvent,
};

// Nothing scrolls and every box is at the origin, so all of a pointer's coordinates agree.
for (const name of ["x", "y", "pageX", "pageY", "offsetX", "offsetY"]) {
  defineAccessor(MouseEvent, name, function () {
    return stateOf(this).fields[`client${name.at(-1)!.toUpperCase()}`];
  });
}
mixIn(MouseEvent, Modifiers);
mixIn(KeyboardEvent, Modifiers);
defineConstants(KeyboardEvent, {
  DOM_KEY_LOCATION_STANDARD: 0,
  DOM_KEY_LOCATION_LEFT: 1,
  DOM_KEY_LOCATION_RIGHT: 2,
  DOM_KEY_LOCATION_NUMPAD: 3,
});
