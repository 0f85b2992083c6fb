// A window: a document with its own custom elements, at the top of every event's path.
import { dispatch, EventTarget, IS_ROOT, OWNER } from "./events/event-target.js";
import { ErrorEvent } from "./events/event-types.js";
import { defineHandlers, ELEMENT_EVENTS, WINDOW_EVENTS } from "./events/handlers.js";
import { CustomElementRegistry } from "./html/custom-elements.js";
import { allElementTypes } from "./html/element-types.js";
import { checkInternal, finishInterface, finishSetUp, INTERNAL } from "./idl.js";
import { interfaces } from "./interfaces.js";
import { nodeOf } from "./nodes/node.js";
import { viewOf } from "./nodes/view.js";
import { words } from "./tree/ascii.js";
import type { DocumentState } from "./tree/tree-node.js";

/** What the runtime has too, and a script expects to find on its window. */
const BORROWED = words(`AbortController AbortSignal DOMException URL URLSearchParams console performance
  setTimeout clearTimeout setInterval clearInterval queueMicrotask structuredClone`);

const ZEROES = words("innerWidth innerHeight scrollX scrollY pageXOffset pageYOffset");

/** The same class, whose `new` makes a node of this document. */
function ownedBy(document: DocumentState, type: new () => object) {
  return new Proxy(type, {
    construct(target, values, newTarget) {
      const view = Reflect.construct(target, values, newTarget);
      nodeOf(view).document = document;
      return view;
    },
  });
}

/** Throws an "error" event at the window, and prints the error unless a listener cancels that. */
function reporterFor(window: Window): (error: unknown) => void {
  let reporting = false;
  return (error) => {
    if (reporting) return console.error(error);
    reporting = true;
    const message =
      error instanceof Error ? error.message : typeof error === "string" ? error : "Uncaught exception";
    if (dispatch(window, new ErrorEvent("error", { cancelable: true, message, error }))) console.error(error);
    reporting = false;
  };
}

class Window extends EventTarget {
  declare [OWNER]: () => DocumentState;

  constructor(key: symbol, document: DocumentState) {
    super();
    checkInternal(key);
    const { Text, Comment, DocumentFragment } = interfaces;
    const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
    this[OWNER] = () => document;
    Object.assign(this, interfaces, allElementTypes(), {
      Window,
      window: this,
      self: this,
      top: this,
      parent: this,
      document: viewOf(document.node),
      customElements: new CustomElementRegistry(INTERNAL, document),
      location: new URL(document.url),
      Text: ownedBy(document, Text),
      Comment: ownedBy(document, Comment),
      DocumentFragment: ownedBy(document, DocumentFragment),
      // Scripts call these without a receiver.
      addEventListener: addEventListener.bind(this),
      removeEventListener: removeEventListener.bind(this),
      dispatchEvent: dispatchEvent.bind(this),
      reportError: (document.report = reporterFor(this)),
    });
    for (const name of BORROWED) Reflect.set(this, name, Reflect.get(globalThis, name));
    for (const name of ZEROES) Reflect.set(this, name, 0);
    Object.defineProperty(this, "event", { get: () => document.event, enumerable: true, configurable: true });
    document.window = this;
  }

  override [IS_ROOT](): boolean {
    return true;
  }
}

/** Many programs never make a window, so the first one finishes the class. */
export function windowFor(document: DocumentState): Window {
  finishSetUp();
  if (!("onload" in Window.prototype)) {
    finishInterface("Window", Window);
    defineHandlers(Window, [...ELEMENT_EVENTS, ...WINDOW_EVENTS]);
  }
  return new Window(INTERNAL, document);
}
