// A document's methods that make things.
import { eventTypes } from "../events/event-types.js";
import { Event, stateOf } from "../events/event.js";
import { rareEventTypes } from "../events/rare-event-types.js";
import { INTERNAL, toNamespace, toText } from "../idl.js";
import { Range } from "../ranges/range.js";
import { lowerCase, words } from "../tree/ascii.js";
import { ownerOf, removeAttribute } from "../tree/attributes.js";
import { HTML } from "../tree/categories.js";
import { clone } from "../tree/clone.js";
import { adopt } from "../tree/mutation.js";
import { checkData, checkName, namespacedName } from "../tree/name-rules.js";
import { attributeNames, elementNames, Name } from "../tree/name.js";
import { queueUpgrade, runReactions } from "../tree/reactions.js";
import {
  Attribute,
  CDATA,
  COMMENT,
  createElement,
  createNode,
  DOCUMENT,
  type DocumentState,
  FRAGMENT,
  TEXT,
} from "../tree/tree-node.js";
import { hierarchyError } from "../tree/validity.js";
import { hostOf } from "../tree/walk.js";
import { attributeNode } from "./attr.js";
import { newInstruction } from "./instruction.js";
import { type Node, nodeOf } from "./node.js";
import { Filter, NodeIterator, TreeWalker } from "./traversal.js";
import { viewOf } from "./view.js";

/** The standard has closed the list of what `createEvent` makes. */
const OLD_EVENTS =
  words(`BeforeUnloadEvent CompositionEvent CustomEvent DeviceMotionEvent DeviceOrientationEvent
  DragEvent FocusEvent HashChangeEvent KeyboardEvent MessageEvent MouseEvent StorageEvent TextEvent UIEvent`);

function oldEventType(name: string) {
  if (["event", "events", "htmlevents", "svgevents"].includes(name)) return Event;
  const singular = name === "uievents" || name === "mouseevents" ? name.slice(0, -1) : name;
  return Object.entries({ ...eventTypes, ...rareEventTypes() }).find(
    ([key]) => OLD_EVENTS.includes(key) && lowerCase(key) === singular,
  )?.[1];
}

const SHOW_ALL = 0xffffffff;
const documentOf = (view: object) => nodeOf(view).document;
const unsupported = (message: string) => new DOMException(message, "NotSupportedError");

export function newElement(document: DocumentState, name: Name, options?: unknown): Node {
  const element = createElement(document, name);
  const is = typeof options === "object" ? (options as ElementCreationOptions | null)?.is : undefined;
  if (is !== undefined) element.extra = { is: toText(is) };
  queueUpgrade(element);
  runReactions();
  return viewOf(element);
}

export class DocumentFactory {
  createElement(localName: string, options: unknown = undefined): Node {
    const document = documentOf(this);
    const name = checkName("element", toText(localName));
    if (document.isHtml) return newElement(document, elementNames.get(name), options);
    return newElement(
      document,
      new Name(document.contentType === "application/xhtml+xml" ? HTML : null, null, name),
      options,
    );
  }

  createElementNS(namespace: string | null, qualifiedName: string, options: unknown = undefined): Node {
    return newElement(
      documentOf(this),
      namespacedName("element", toNamespace(namespace), toText(qualifiedName)),
      options,
    );
  }

  createDocumentFragment(): Node {
    return viewOf(createNode(FRAGMENT, documentOf(this)));
  }

  createTextNode(data: string): Node {
    return viewOf(createNode(TEXT, documentOf(this), toText(data)));
  }

  createComment(data: string): Node {
    return viewOf(createNode(COMMENT, documentOf(this), toText(data)));
  }

  createCDATASection(data: string): Node {
    if (documentOf(this).isHtml)
      throw unsupported("An HTML document has no CDATA sections. Use createTextNode.");
    return viewOf(createNode(CDATA, documentOf(this), checkData(toText(data), "]]>")));
  }

  createProcessingInstruction(target: string, data: string): Node {
    return viewOf(newInstruction(documentOf(this), target, data));
  }

  createAttribute(localName: string): Node {
    const document = documentOf(this);
    const name = checkName("attribute", toText(localName));
    return attributeNode(
      new Attribute(document.isHtml ? attributeNames.get(name) : new Name(null, null, name), ""),
      document,
    );
  }

  createAttributeNS(namespace: string | null, qualifiedName: string): Node {
    const name = namespacedName("attribute", toNamespace(namespace), toText(qualifiedName));
    return attributeNode(new Attribute(name, ""), documentOf(this));
  }

  createEvent(name: string): Event {
    const Type = oldEventType(lowerCase(toText(name)));
    if (!Type) throw unsupported(`createEvent cannot make a "${name}". Use the event's constructor.`);
    const event = new Type("");
    stateOf(event).initialized = false;
    return event;
  }

  createRange(): Range {
    return new Range(nodeOf(this), INTERNAL);
  }

  createTreeWalker(root: Node, whatToShow: unknown = SHOW_ALL, filter: unknown = null): TreeWalker {
    return new TreeWalker(INTERNAL, new Filter(root, whatToShow, filter));
  }

  createNodeIterator(root: Node, whatToShow: unknown = SHOW_ALL, filter: unknown = null): NodeIterator {
    return new NodeIterator(INTERNAL, new Filter(root, whatToShow, filter));
  }

  importNode(view: Node, options: boolean | { selfOnly?: boolean } | null = false): Node {
    const node = nodeOf(view);
    if (node.type === DOCUMENT)
      throw unsupported("A document cannot be imported. Import its documentElement.");
    if (hostOf(node)) throw unsupported("A shadow root cannot be imported. Import its host.");
    const copy = clone(
      node,
      documentOf(this),
      typeof options === "object" ? !options?.selfOnly : Boolean(options),
    );
    runReactions();
    return viewOf(copy);
  }

  adoptNode(view: Node): Node {
    const node = nodeOf(view);
    if (node.type === DOCUMENT) throw unsupported("A document cannot be adopted. Adopt its documentElement.");
    if (hostOf(node)) throw hierarchyError("A shadow root cannot leave its host. Adopt the host.");
    const owner = ownerOf(node);
    if (owner) removeAttribute(owner, node.extra!.attribute);
    if (node.extra?.owner) node.extra.owner = undefined;
    adopt(node, documentOf(this));
    runReactions();
    return view;
  }
}
