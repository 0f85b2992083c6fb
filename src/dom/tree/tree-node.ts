// The tree itself. Every node is one class with one shape, which keeps each walk over it monomorphic.
// What users hold is a node's `view`, made in ../nodes when they first reach that node.
import type { Boundary } from "./boundaries.js";
import type { ChildIndex } from "./child-index.js";
import { type Name, NO_NAME } from "./name.js";
import type { Registration } from "./observers.js";
import type { Definition } from "./reactions.js";

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const CDATA = 4;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const DOCTYPE = 10;
export const FRAGMENT = 11;

export class Attribute {
  readonly name: Name;
  value: string;
  /** The value as written, where decoding changed it. */
  raw: string | undefined;

  constructor(name: Name, value: string, raw?: string) {
    this.name = name;
    this.value = value;
    this.raw = raw;
  }
}

/** Shared by all nodes without attributes, and so never changed. */
export const NO_ATTRIBUTES: Attribute[] = [];

export interface ShadowOptions {
  readonly mode: string;
  readonly slotAssignment: string;
  readonly clonable: boolean;
  readonly delegatesFocus: boolean;
  readonly serializable: boolean;
}

/** What few nodes need. */
export interface Extra {
  /** Text as written, where decoding changed it. */
  raw?: string;
  /** A template's content, an element's shadow root, and the element that either belongs to. */
  content?: TreeNode;
  shadowRoot?: TreeNode;
  host?: TreeNode;
  /** On a shadow root. */
  shadow?: ShadowOptions;
  /** The slot that a node was assigned to by hand, and a slot's nodes of that kind. */
  slot?: TreeNode;
  assigned?: TreeNode[];
  /** What an attribute node stands for, and the element that it was last put on. */
  attribute?: Attribute;
  owner?: TreeNode;
  /** What a processing instruction's data reads as, until that changes. */
  pseudoAttributes?: Map<string, string>;
  publicId?: string;
  systemId?: string;
  childNodes?: ChildIndex;
  children?: ChildIndex;
  /** Attributes by qualified name, on an element that has many. */
  attributeIndex?: Map<string, Attribute>;
  /** Objects that a getter must return every time, by the getter's name. */
  kept?: Record<string, object>;
  registrations?: Registration[];
  /** The ends of live ranges that are in this node. */
  boundaries?: Set<WeakRef<Boundary>>;
  /** `null` once an upgrade has failed. */
  definition?: Definition | null;
  reactions?: (() => void)[];
  /** The name of a customised built-in element. */
  is?: string;
  /** A form control's state, once it has parted from the attributes. */
  value?: string;
  checked?: boolean;
  indeterminate?: boolean;
  noSelection?: boolean;
}

/** Is told of each change to one attribute of one element. */
export interface AttributeWatcher {
  readonly attribute: string;
  readonly next: AttributeWatcher | undefined;
  changed(value: string | null): void;
}

export class TreeNode {
  declare readonly type: number;
  declare document: DocumentState;
  declare name: Name;
  declare data: string;
  declare attributes: Attribute[];
  declare parent: TreeNode | null;
  declare previous: TreeNode | null;
  declare next: TreeNode | null;
  declare first: TreeNode | null;
  declare last: TreeNode | null;
  declare view: object | undefined;
  declare extra: Extra | undefined;
  declare watcher: AttributeWatcher | undefined;
  /** It is on the parser's stack of open elements. */
  declare open: boolean;
  /**
   * Where the document's `source` has this text, or this start tag up to its ">", just as the serialiser
   * would write it. An `end` of 0 means nowhere, and whatever changes the node must set that.
   */
  declare start: number;
  declare end: number;

  constructor(type: number, document: DocumentState, name: Name, data: string, attributes: Attribute[]) {
    this.type = type;
    this.document = document;
    this.name = name;
    this.data = data;
    this.attributes = attributes;
    this.parent = null;
    this.previous = null;
    this.next = null;
    this.first = null;
    this.last = null;
    this.view = undefined;
    this.extra = undefined;
    this.watcher = undefined;
    this.open = false;
    this.start = 0;
    this.end = 0;
  }
}

/** The parser options that go on applying to a document, as in `innerHTML`. */
export interface Syntax {
  readonly scripting: boolean;
  readonly decodeEntities: boolean;
  readonly keepAttributeCase: boolean;
  readonly processingInstructions: boolean;
}

export const STANDARD_SYNTAX: Syntax = {
  scripting: false,
  decodeEntities: true,
  keepAttributeCase: false,
  processingInstructions: false,
};

/** How a window follows its document. */
export interface Browsing {
  /** `root` came into the document, left it, or moved within it. */
  moved(root: TreeNode): void;
  changed(element: TreeNode, attribute: string): void;
  documentIn(frame: TreeNode): DocumentState | undefined;
}

export class DocumentState {
  readonly node: TreeNode = createNode(DOCUMENT, this);
  readonly contentType: string;
  readonly isHtml: boolean;
  syntax = STANDARD_SYNTAX;
  quirks = false;
  url = "about:blank";
  /** The base address of a frame's document, which has none of its own. */
  inheritedBase: string | undefined;
  encoding = "UTF-8";
  /** The markup that it was parsed from. */
  source = "";
  /** Grows when a node moves, or an attribute changes that decides what a collection holds. */
  version = 0;
  /** Grows when a `class` attribute changes. */
  classVersion = 0;
  ids: { version: number; elements?: Map<string, TreeNode> } | undefined;
  window: object | undefined;
  browsing: Browsing | undefined;
  definitions: Map<string, Definition> | undefined;
  hasCustomElements = false;
  /** A MutationObserver may be watching one of its nodes. */
  observed = false;
  /** A live range may start or end in one of its nodes. */
  hasRanges = false;
  hasShadows = false;
  iterators: Set<WeakRef<{ beforeRemove(node: TreeNode): void }>> | undefined;
  focused: TreeNode | undefined;
  /** The event whose listener is running. */
  event: object | undefined;
  /** Takes what a listener or a callback threw. */
  report: (error: unknown) => void = (error) => console.error(error);
  #inert: DocumentState | undefined;

  constructor(contentType = "text/html") {
    this.contentType = contentType;
    this.isHtml = contentType === "text/html";
  }

  /** The document that owns the content of this one's templates. It has no custom elements. */
  get inert(): DocumentState {
    if (!this.#inert) {
      this.#inert = new DocumentState(this.isHtml ? "text/html" : "application/xml");
      this.#inert.syntax = this.syntax;
      this.#inert.#inert = this.#inert;
    }
    return this.#inert;
  }
}

export const createNode = (type: number, document: DocumentState, data = "", name = NO_NAME): TreeNode =>
  new TreeNode(type, document, name, data, NO_ATTRIBUTES);

export const createElement = (document: DocumentState, name: Name, attributes = NO_ATTRIBUTES): TreeNode =>
  new TreeNode(ELEMENT, document, name, "", attributes);

export const extraOf = (node: TreeNode): Extra => (node.extra ??= {});

/** The node that holds what markup puts inside `node`: a template's content, or else `node` itself. */
export function contentOf(node: TreeNode): TreeNode {
  if (node.name.tag !== "template" || node.type !== ELEMENT) return node;
  const extra = extraOf(node);
  if (!extra.content) {
    extra.content = createNode(FRAGMENT, node.document.inert);
    extra.content.extra = { host: node };
  }
  return extra.content;
}

/** Moves pointers and tells nobody. `node` must have no parent. */
export function link(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  const previous = before === null ? parent.last : before.previous;
  node.parent = parent;
  node.previous = previous;
  node.next = before;
  if (previous === null) parent.first = node;
  else previous.next = node;
  if (before === null) parent.last = node;
  else before.previous = node;
}

export function unlink(node: TreeNode): void {
  const { parent, previous, next } = node;
  if (parent === null) return;
  if (previous === null) parent.first = next;
  else previous.next = next;
  if (next === null) parent.last = previous;
  else next.previous = previous;
  node.parent = node.previous = node.next = null;
}
