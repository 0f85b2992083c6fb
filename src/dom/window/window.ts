// A window: a document with its own custom elements, at the top of every event's path.
import { EventTarget, fire, IS_ROOT, OWNER } from "../events/event-target.js";
import { ErrorEvent } from "../events/event-types.js";
import { defineHandlers, ELEMENT_EVENTS, WINDOW_EVENTS } from "../events/handlers.js";
import { rareEventTypes } from "../events/rare-event-types.js";
import { CustomElementRegistry } from "../html/custom-elements.js";
import { allElementTypes } from "../html/element-types.js";
import { checkInternal, finishInterface, finishSetUp, type Interface, INTERNAL } from "../idl.js";
import { interfaces } from "../interfaces.js";
import { nodeOf } from "../nodes/node.js";
import { viewOf } from "../nodes/view.js";
import { selectionOf } from "../ranges/selection.js";
import { words } from "../tree/ascii.js";
import { valueOf } from "../tree/attributes.js";
import type { DocumentState, TreeNode } from "../tree/tree-node.js";
import { Page } from "./browsing.js";
import { defineReplaceable } from "./named.js";

/** What the runtime has too, and a script expects to find on its window. The errors are those that this DOM throws. */
const BORROWED_TYPES = "AbortController AbortSignal DOMException RangeError TypeError URL URLSearchParams";
const BORROWED = `console performance setTimeout clearTimeout setInterval clearInterval queueMicrotask
  structuredClone`;
const ZEROES = "innerWidth innerHeight scrollX scrollY pageXOffset pageYOffset";

const borrow = (names: string) =>
  Object.fromEntries(words(names).map((name) => [name, Reflect.get(globalThis, name)]));

/** The same class, whose `new` makes a node of this document. */
function ownedBy(document: DocumentState, type: Interface) {
  return new Proxy(type, {
    construct(target, values, newTarget) {
      const view = Reflect.construct(target, values, newTarget);
      nodeOf(view).document = document;
      return view;
    },
  });
}

/** The same class, whose `new` is told which window it is for. */
const given = (value: unknown, type: new () => object) =>
  new Proxy(type, {
    construct: (target, _, newTarget) => Reflect.construct(target, [value, INTERNAL], newTarget),
  });

let sharedTypes: [string, unknown][] | undefined;

function typesFor(document: DocumentState): [name: string, type: unknown][] {
  const { Text, Comment, DocumentFragment, ProcessingInstruction, Range, DOMParser } = interfaces;
  sharedTypes ??= Object.entries({
    ...interfaces,
    ...rareEventTypes(),
    ...allElementTypes(),
    ...borrow(BORROWED_TYPES),
    Window,
  });
  const own = {
    Text: ownedBy(document, Text),
    Comment: ownedBy(document, Comment),
    DocumentFragment: ownedBy(document, DocumentFragment),
    ProcessingInstruction: ownedBy(document, ProcessingInstruction),
    Range: given(document.node, Range),
    DOMParser: given(document, DOMParser),
  };
  return [...sharedTypes, ...Object.entries(own)];
}

/** Throws an "error" event at the window, and prints the error unless a listener cancels that. */
function reporterFor(window: Window): (error: unknown) => void {
  let reporting = false;
  return (error) => {
    if (reporting) return console.error(error);
    reporting = true;
    // By its message, and not by `instanceof`, since it may come from another realm.
    const text: unknown = typeof error === "string" ? error : (error as Error | undefined)?.message;
    const message = typeof text === "string" ? text : "Uncaught exception";
    if (fire(window, new ErrorEvent("error", { cancelable: true, message, error }))) console.error(error);
    reporting = false;
  };
}

class Window extends EventTarget {
  declare [OWNER]: () => DocumentState;
  declare readonly top: Window;
  declare readonly window: Window;

  constructor(key: symbol, document: DocumentState, frame?: TreeNode) {
    super();
    checkInternal(key);
    const { addEventListener, removeEventListener, dispatchEvent } = EventTarget.prototype;
    const parent = frame?.document.window as Window | undefined;
    this[OWNER] = () => document;
    for (const [name, value] of typesFor(document))
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    Object.assign(this, borrow(BORROWED), {
      window: this,
      self: this,
      frames: this,
      top: parent?.top ?? this,
      parent: parent ?? this,
      opener: null,
      closed: false,
      frameElement: viewOf(frame),
      name: (frame && valueOf(frame, "name")) ?? "",
      document: viewOf(document.node),
      customElements: new CustomElementRegistry(INTERNAL, document),
      location: new URL(document.url),
      // Scripts call these without a receiver.
      addEventListener: addEventListener.bind(this),
      removeEventListener: removeEventListener.bind(this),
      dispatchEvent: dispatchEvent.bind(this),
      getSelection: () => selectionOf(document),
      reportError: (document.report = reporterFor(this)),
    });
    for (const name of words(ZEROES)) Reflect.set(this, name, 0);
    const named = Object.create(Window.prototype);
    Object.setPrototypeOf(this, named);
    const page = new Page(document, named, (inner, element) => new Window(INTERNAL, inner, element));
    defineReplaceable(this, "event", () => document.event, true);
    defineReplaceable(this, "length", () => page.frames.length, true);
    document.browsing = page;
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
    // A global object may stand in for the window, by inheriting from it or as its proxy.
    defineHandlers(Window, [...ELEMENT_EVENTS, ...WINDOW_EVENTS], (self) => (self as Window).window);
  }
  return new Window(INTERNAL, document);
}
