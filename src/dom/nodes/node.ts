import { EventTarget, IS_ROOT, OWNER } from "../events/event-target.js";
import { NODE } from "../events/path.js";
import { defineConstants, finishSetUp, toDictionary, toNamespace, toText } from "../idl.js";
import { childNodesOf } from "../lists/collections.js";
import { upperCase } from "../tree/ascii.js";
import { ignoresCase, ownerOf, setAttributeNodeValue } from "../tree/attributes.js";
import { clone } from "../tree/clone.js";
import { isEqual, positionOf, POSITIONS } from "../tree/compare.js";
import { insert, normalize, remove, replace, replaceWithText, setData } from "../tree/mutation.js";
import { locateNamespace, locatePrefix } from "../tree/namespaces.js";
import { baseUrl, bodyOf, rootElement } from "../tree/page.js";
import { runReactions } from "../tree/reactions.js";
import { escapedText, innerHtml, outerHtml } from "../tree/serialize.js";
import {
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DOCTYPE,
  DOCUMENT,
  ELEMENT,
  FRAGMENT,
  INSTRUCTION,
  TEXT,
  TreeNode,
} from "../tree/tree-node.js";
import { checkInsertion } from "../tree/validity.js";
import {
  contains,
  following,
  hasData,
  hostOf,
  outermostRootOf,
  isConnected,
  isText,
  parentElement,
  rootOf,
  textOf,
} from "../tree/walk.js";
import { kept, viewOf } from "./view.js";

export let isNode: (value: unknown) => value is Node;
/** The tree node behind a view. Throws a `TypeError` for anything else. */
export let nodeOf: (view: unknown) => TreeNode;

const nodeOrNull = (view: unknown) => (view == null ? null : nodeOf(view));
const holdsText = (node: TreeNode) => node.type === ELEMENT || node.type === FRAGMENT;

const FIXED_NAMES: Record<number, string> = {
  [TEXT]: "#text",
  [CDATA]: "#cdata-section",
  [COMMENT]: "#comment",
  [DOCUMENT]: "#document",
  [FRAGMENT]: "#document-fragment",
};

export function nameOf(node: TreeNode): string {
  const { type, name, document } = node;
  if (type === ELEMENT) return ignoresCase(node) ? upperCase(name.qualifiedName) : name.qualifiedName;
  if (type === ATTRIBUTE && document.syntax.keepAttributeCase) return name.written;
  return FIXED_NAMES[type] ?? name.qualifiedName;
}

/** The element that a node's namespace lookups start from. */
function namespaceScope(node: TreeNode): TreeNode | null {
  if (node.type === ELEMENT) return node;
  return node.type === DOCUMENT ? rootElement(node.document) : (ownerOf(node) ?? parentElement(node));
}

const dataOf = (node: TreeNode) => (hasData(node) ? node.data : (node.extra?.attribute?.value ?? null));

function setDataOf(node: TreeNode, value: unknown): void {
  if (hasData(node)) setData(node, toText(value ?? ""));
  else if (node.type === ATTRIBUTE) setAttributeNodeValue(node, toText(value ?? ""));
}

export class Node extends EventTarget {
  readonly #node: TreeNode;

  static {
    isNode = (value): value is Node => typeof value === "object" && value !== null && #node in value;
    nodeOf = (view) => {
      try {
        return (view as Node).#node;
      } catch {
        throw new TypeError(`Expected a node of this DOM, but got ${view === null ? "null" : typeof view}.`);
      }
    };
  }

  constructor(node: TreeNode) {
    super();
    if (!(node instanceof TreeNode)) throw new TypeError("Illegal constructor");
    finishSetUp();
    this.#node = node;
    node.view = this;
  }

  get nodeType() {
    return this.#node.type;
  }
  get nodeName() {
    return nameOf(this.#node);
  }
  get baseURI() {
    return baseUrl(this.#node.document);
  }
  get isConnected() {
    return isConnected(this.#node);
  }
  get ownerDocument(): Node | null {
    const node = this.#node;
    // An attribute follows its element from document to document.
    return node.type === DOCUMENT ? null : viewOf((node.extra?.owner ?? node).document.node);
  }
  get parentNode(): Node | null {
    return viewOf(this.#node.parent);
  }
  get parentElement(): Node | null {
    return viewOf(parentElement(this.#node));
  }
  get childNodes() {
    return kept(this.#node, "childNodes", childNodesOf);
  }
  get firstChild(): Node | null {
    return viewOf(this.#node.first);
  }
  get lastChild(): Node | null {
    return viewOf(this.#node.last);
  }
  get previousSibling(): Node | null {
    return viewOf(this.#node.previous);
  }
  get nextSibling(): Node | null {
    return viewOf(this.#node.next);
  }
  get nodeValue() {
    return dataOf(this.#node);
  }
  set nodeValue(value) {
    setDataOf(this.#node, value);
  }
  get textContent() {
    return holdsText(this.#node) ? textOf(this.#node) : dataOf(this.#node);
  }
  set textContent(value) {
    if (holdsText(this.#node)) replaceWithText(this.#node, toText(value ?? ""));
    else setDataOf(this.#node, value);
    runReactions();
  }

  /** Beyond the standard: the text, with its character references as they were written. */
  get rawText(): string {
    const root = this.#node;
    let text = "";
    for (let node: TreeNode | null = root; node; node = following(node, root)) {
      if (isText(node)) text += node.extra?.raw ?? (node.data.includes("&") ? escapedText(node) : node.data);
    }
    return text;
  }

  getRootNode(options: GetRootNodeOptions | null = {}): Node {
    return viewOf((toDictionary(options).composed ? outermostRootOf : rootOf)(this.#node));
  }

  hasChildNodes(): boolean {
    return this.#node.first !== null;
  }

  normalize(): void {
    normalize(this.#node);
  }

  cloneNode(deep = false): Node {
    if (hostOf(this.#node))
      throw new DOMException("A shadow root cannot be cloned. Clone its host.", "NotSupportedError");
    const copy = clone(this.#node, this.#node.document, Boolean(deep));
    runReactions();
    // A document's class is the one thing that its node does not record.
    if (copy.type === DOCUMENT) Object.setPrototypeOf(viewOf(copy), Object.getPrototypeOf(this));
    return viewOf(copy);
  }

  isEqualNode(other: Node | null): boolean {
    return other != null && isEqual(this.#node, nodeOf(other));
  }

  isSameNode(other: Node | null): boolean {
    return this.#node === nodeOrNull(other);
  }

  compareDocumentPosition(other: Node): number {
    return positionOf(this.#node, nodeOf(other));
  }

  contains(other: Node | null): boolean {
    return contains(this.#node, nodeOrNull(other));
  }

  lookupPrefix(namespace: string | null): string | null {
    return locatePrefix(namespaceScope(this.#node), toNamespace(namespace));
  }

  lookupNamespaceURI(prefix: string | null): string | null {
    return locateNamespace(namespaceScope(this.#node), toNamespace(prefix));
  }

  isDefaultNamespace(namespace: string | null): boolean {
    return locateNamespace(namespaceScope(this.#node), null) === toNamespace(namespace);
  }

  insertBefore(node: Node, child: Node | null): Node {
    insertChecked(nodeOf(node), this.#node, nodeOrNull(child));
    return node;
  }

  appendChild(node: Node): Node {
    insertChecked(nodeOf(node), this.#node, null);
    return node;
  }

  replaceChild(node: Node, child: Node): Node {
    replaceChecked(nodeOf(node), this.#node, nodeOf(child));
    return child;
  }

  removeChild(child: Node): Node {
    const node = nodeOf(child);
    if (node.parent !== this.#node)
      throw new DOMException("The node is not a child of this node.", "NotFoundError");
    remove(node);
    runReactions();
    return child;
  }

  override [NODE]() {
    return this.#node;
  }

  override [OWNER]() {
    return this.#node.document;
  }

  override [IS_ROOT](): boolean {
    const { document } = this.#node;
    return [document.node, rootElement(document), bodyOf(document)].includes(this.#node);
  }

  /** What `console.log` shows in Node: the start of the node's HTML. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    if (!isNode(this)) return "Node.prototype";
    const html =
      this.#node.type === DOCUMENT || this.#node.type === FRAGMENT
        ? innerHtml(this.#node)
        : outerHtml(this.#node);
    return `${this.constructor.name} ${html.length > 200 ? `${html.slice(0, 200)}…` : html}`;
  }
}

defineConstants(Node, {
  ELEMENT_NODE: ELEMENT,
  ATTRIBUTE_NODE: ATTRIBUTE,
  TEXT_NODE: TEXT,
  CDATA_SECTION_NODE: CDATA,
  ENTITY_REFERENCE_NODE: 5,
  ENTITY_NODE: 6,
  PROCESSING_INSTRUCTION_NODE: INSTRUCTION,
  COMMENT_NODE: COMMENT,
  DOCUMENT_NODE: DOCUMENT,
  DOCUMENT_TYPE_NODE: DOCTYPE,
  DOCUMENT_FRAGMENT_NODE: FRAGMENT,
  NOTATION_NODE: 12,
  ...POSITIONS,
});

export function insertChecked(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  try {
    checkInsertion(node, parent, before);
    insert(node, parent, before);
  } finally {
    runReactions();
  }
}

export function replaceChecked(node: TreeNode, parent: TreeNode, child: TreeNode): void {
  try {
    checkInsertion(node, parent, child, "child");
    replace(child, node);
  } finally {
    runReactions();
  }
}
