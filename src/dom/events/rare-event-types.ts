// The subclasses of Event that this DOM never fires itself. They are built when a window or `createEvent` asks.
import { defineConstants, finishInterface } from "../idl.js";
import { type EventType, MODIFIERS, MouseEvent, subclass, UIEvent } from "./event-types.js";
import { Event } from "./event.js";

function build(): Record<string, EventType> {
  const timing = { elapsedTime: 0, pseudoElement: "" };
  const none = Object.freeze([]);
  const types = {
    AnimationEvent: subclass(Event, { animationName: "", ...timing }),
    BeforeUnloadEvent: subclass(Event, {}),
    CompositionEvent: subclass(UIEvent, { data: "" }, ["initCompositionEvent", "view", "data"]),
    DeviceMotionEvent: subclass(Event, { acceleration: null, rotationRate: null, interval: 0 }),
    DeviceOrientationEvent: subclass(Event, { alpha: null, beta: null, gamma: null, absolute: false }),
    DragEvent: subclass(MouseEvent, { dataTransfer: null }),
    HashChangeEvent: subclass(Event, { oldURL: "", newURL: "" }),
    InputEvent: subclass(UIEvent, { data: null, inputType: "", isComposing: false }),
    MessageEvent: subclass(Event, { data: null, origin: "", lastEventId: "", source: null }),
    PageTransitionEvent: subclass(Event, { persisted: false }),
    PopStateEvent: subclass(Event, { state: null }),
    ProgressEvent: subclass(Event, { lengthComputable: false, loaded: 0, total: 0 }),
    StorageEvent: subclass(Event, { key: null, oldValue: null, newValue: null, url: "", storageArea: null }),
    TextEvent: subclass(UIEvent, { data: "" }, ["initTextEvent", "view", "data"]),
    ToggleEvent: subclass(Event, { oldState: "", newState: "" }),
    TouchEvent: subclass(UIEvent, { touches: none, targetTouches: none, changedTouches: none, ...MODIFIERS }),
    TransitionEvent: subclass(Event, { propertyName: "", ...timing }),
    WheelEvent: subclass(MouseEvent, { deltaX: 0, deltaY: 0, deltaZ: 0, deltaMode: 0 }),
  };
  defineConstants(types.WheelEvent, { DOM_DELTA_PIXEL: 0, DOM_DELTA_LINE: 1, DOM_DELTA_PAGE: 2 });
  for (const [name, type] of Object.entries(types)) finishInterface(name, type);
  return types;
}

let built: Record<string, EventType> | undefined;

export const rareEventTypes = (): Record<string, EventType> => (built ??= build());
