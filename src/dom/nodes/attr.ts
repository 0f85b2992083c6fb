// Attributes as nodes, and the live map of an element's attributes.
import { checkInternal, defineIteration, INTERNAL, mixIn, toNamespace, toText, toUnsigned } from "../idl.js";
import { live, SOURCE, type Source, sourceOf } from "../lists/legacy-object.js";
import {
  appendAttribute,
  findAttribute,
  findAttributeNS,
  ignoresCase,
  ownerOf,
  removeAttribute,
  replaceAttribute,
  setAttributeNodeValue,
  shownName,
} from "../tree/attributes.js";
import {
  ATTRIBUTE,
  type Attribute,
  createNode,
  type DocumentState,
  type TreeNode,
} from "../tree/tree-node.js";
import { Named } from "./mixins.js";
import { nameOf, Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

export class Attr extends Node {
  get name() {
    return nameOf(nodeOf(this));
  }
  get value() {
    return nodeOf(this).extra!.attribute!.value;
  }
  set value(value) {
    setAttributeNodeValue(nodeOf(this), toText(value));
  }
  get ownerElement() {
    return viewOf(ownerOf(nodeOf(this)));
  }
  get specified() {
    return true;
  }
}
mixIn(Attr, Named);

const nodes = new WeakMap<Attribute, TreeNode>();

export function attributeNode(attribute: Attribute, document: DocumentState, owner?: TreeNode): Node {
  if (!nodes.has(attribute)) {
    const node = createNode(ATTRIBUTE, document, "", attribute.name);
    node.extra = { attribute, owner };
    nodes.set(attribute, node);
  }
  return viewOf(nodes.get(attribute)!);
}

export const attrOf = (element: TreeNode, attribute: Attribute | undefined): Node | null =>
  attribute ? attributeNode(attribute, element.document, element) : null;

export function toAttributeNode(view: unknown): TreeNode {
  const node = nodeOf(view);
  if (node.type !== ATTRIBUTE)
    throw new TypeError("Expected an Attr. Make one with document.createAttribute.");
  return node;
}

/** Returns the attribute that gave way, if any. */
export function setAttr(element: TreeNode, view: unknown): Node | null {
  const node = toAttributeNode(view);
  const attribute = node.extra!.attribute!;
  if ((ownerOf(node) ?? element) !== element) {
    throw new DOMException(
      "The attribute is on another element. Clone or remove it first.",
      "InUseAttributeError",
    );
  }
  const old = findAttributeNS(element, node.name.namespace, node.name.localName);
  const oldView = attrOf(element, old);
  if (old === attribute) return oldView;
  nodes.set(attribute, node);
  node.extra!.owner = element;
  node.document = element.document;
  if (old) replaceAttribute(element, old, attribute);
  else appendAttribute(element, attribute);
  return oldView;
}

export function removeAttr(element: TreeNode, attribute: Attribute | undefined): Node | null {
  if (!attribute) throw new DOMException("The element has no such attribute.", "NotFoundError");
  const view = attrOf(element, attribute);
  removeAttribute(element, attribute);
  return view;
}

class Attributes implements Source<Node> {
  readonly element: TreeNode;

  constructor(element: TreeNode) {
    this.element = element;
  }

  get length(): number {
    return this.element.attributes.length;
  }

  at(index: number): Node | undefined {
    return attrOf(this.element, this.element.attributes[index]) ?? undefined;
  }

  named(name: string): Node | undefined {
    const found = findAttribute(this.element, name);
    return found && shownName(this.element, found) === name ? attrOf(this.element, found)! : undefined;
  }

  names(): string[] {
    const { element } = this;
    const reachable = element.attributes.filter(({ name }) => name.isLowerCase || !ignoresCase(element));
    return reachable.map((attribute) => shownName(element, attribute));
  }
}

const elementOf = (map: NamedNodeMap) => (sourceOf(map) as Attributes).element;

export class NamedNodeMap {
  readonly [SOURCE]: Source<Node>;

  constructor(key: symbol, element: TreeNode) {
    checkInternal(key);
    this[SOURCE] = new Attributes(element);
  }

  get length(): number {
    return sourceOf(this).length;
  }

  item(index: number) {
    return sourceOf(this).at(toUnsigned(index)) ?? null;
  }

  getNamedItem(name: string) {
    return attrOf(elementOf(this), findAttribute(elementOf(this), toText(name)));
  }

  getNamedItemNS(namespace: string | null, localName: string) {
    return attrOf(
      elementOf(this),
      findAttributeNS(elementOf(this), toNamespace(namespace), toText(localName)),
    );
  }

  setNamedItem(attr: Attr) {
    return setAttr(elementOf(this), attr);
  }

  setNamedItemNS(attr: Attr) {
    return setAttr(elementOf(this), attr);
  }

  removeNamedItem(name: string) {
    return removeAttr(elementOf(this), findAttribute(elementOf(this), toText(name)));
  }

  removeNamedItemNS(namespace: string | null, localName: string) {
    return removeAttr(
      elementOf(this),
      findAttributeNS(elementOf(this), toNamespace(namespace), toText(localName)),
    );
  }
}
defineIteration(NamedNodeMap, false);

export const attributeMapOf = (element: TreeNode) => live(new NamedNodeMap(INTERNAL, element));
