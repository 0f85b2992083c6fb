// Members that several kinds of node share.
import { toNamespace, toText } from "../idl.js";
import {
  byClassName,
  byTagName,
  byTagNameNS,
  collection,
  elementIndex,
  staticNodeList,
} from "../lists/collections.js";
import { elementById, selectorTest } from "../selectors/query.js";
import { insert, move, remove, replaceAll } from "../tree/mutation.js";
import { runReactions } from "../tree/reactions.js";
import { isClosed, slotOf } from "../tree/shadow.js";
import {
  ATTRIBUTE,
  createNode,
  DOCTYPE,
  DOCUMENT,
  type DocumentState,
  FRAGMENT,
  TEXT,
  type TreeNode,
} from "../tree/tree-node.js";
import { checkInsertion, checkMove } from "../tree/validity.js";
import { elementBackFrom, elementFrom, findElement, findElements, rootOf } from "../tree/walk.js";
import { insertChecked, isNode, type Node, nodeOf, replaceChecked } from "./node.js";
import { kept, viewOf } from "./view.js";

const toNodes = (values: unknown[], document: DocumentState): TreeNode[] =>
  values.map((value) => (isNode(value) ? nodeOf(value) : createNode(TEXT, document, toText(value))));

/** The standard's "convert nodes into a node". */
function joined(nodes: TreeNode[], document: DocumentState): TreeNode {
  if (nodes.length === 1) return nodes[0]!;
  const fragment = createNode(FRAGMENT, document);
  for (const node of nodes) {
    // This throws, and runs the callbacks of the nodes that have moved so far.
    if (!canBeInFragment(node)) insertChecked(node, fragment, null);
    insert(node, fragment, null);
  }
  return fragment;
}

const canBeInFragment = ({ type }: TreeNode) => type !== ATTRIBUTE && type !== DOCUMENT && type !== DOCTYPE;
const toNode = (values: unknown[], { document }: TreeNode) => joined(toNodes(values, document), document);

/** The nearest sibling on one side that is not itself about to move. */
function stayingSibling(node: TreeNode, side: "previous" | "next", values: unknown[]): TreeNode | null {
  const moving = new Set(values);
  let sibling = node[side];
  while (sibling?.view && moving.has(sibling.view)) sibling = sibling[side];
  return sibling;
}

export class ParentNode {
  get children() {
    return kept(nodeOf(this), "children", (parent) => collection(elementIndex(parent)));
  }
  get firstElementChild() {
    return viewOf(elementFrom(nodeOf(this).first));
  }
  get lastElementChild() {
    return viewOf(elementBackFrom(nodeOf(this).last));
  }
  get childElementCount() {
    return elementIndex(nodeOf(this)).length;
  }

  prepend(...values: unknown[]): void {
    const parent = nodeOf(this);
    insertChecked(toNode(values, parent), parent, parent.first);
  }

  append(...values: unknown[]): void {
    const parent = nodeOf(this);
    insertChecked(toNode(values, parent), parent, null);
  }

  replaceChildren(...values: unknown[]): void {
    const parent = nodeOf(this);
    const node = toNode(values, parent);
    try {
      checkInsertion(node, parent, null, "all");
      if (node.parent !== parent) remove(node);
      replaceAll(node, parent);
    } finally {
      runReactions();
    }
  }

  moveBefore(view: Node, child: Node | null): void {
    const [node, before] = [nodeOf(view), child == null ? null : nodeOf(child)];
    checkMove(node, nodeOf(this), before);
    move(node, nodeOf(this), before);
    runReactions();
  }

  querySelector(selectors: string) {
    const root = nodeOf(this);
    return viewOf(findElement(root, selectorTest(toText(selectors), root)));
  }

  querySelectorAll(selectors: string) {
    const root = nodeOf(this);
    return staticNodeList(findElements(root, selectorTest(toText(selectors), root)));
  }
}

export class ChildNode {
  before(...values: unknown[]): void {
    const self = nodeOf(this);
    const { parent } = self;
    if (!parent) return;
    const previous = stayingSibling(self, "previous", values);
    insertChecked(toNode(values, self), parent, previous ? previous.next : parent.first);
  }

  after(...values: unknown[]): void {
    const self = nodeOf(this);
    const { parent } = self;
    const next = stayingSibling(self, "next", values);
    if (parent) insertChecked(toNode(values, self), parent, next);
  }

  replaceWith(...values: unknown[]): void {
    const self = nodeOf(this);
    const { parent } = self;
    if (!parent) return;
    const next = stayingSibling(self, "next", values);
    const node = toNode(values, self);
    if (self.parent === parent) replaceChecked(node, parent, self);
    else insertChecked(node, parent, next);
  }

  remove(): void {
    remove(nodeOf(this));
    runReactions();
  }
}

export class ElementSiblings {
  get previousElementSibling() {
    return viewOf(elementBackFrom(nodeOf(this).previous));
  }
  get nextElementSibling() {
    return viewOf(elementFrom(nodeOf(this).next));
  }
}

export class Slottable {
  get assignedSlot() {
    const slot = slotOf(nodeOf(this));
    return slot && !isClosed(rootOf(slot)) ? viewOf(slot) : null;
  }
}

export class LookupById {
  getElementById(id: string) {
    return viewOf(elementById(nodeOf(this), toText(id)));
  }
}

export class LookupByName {
  getElementsByTagName(qualifiedName: string) {
    return byTagName(nodeOf(this), toText(qualifiedName));
  }

  getElementsByTagNameNS(namespace: string | null, localName: string) {
    return byTagNameNS(nodeOf(this), toNamespace(namespace), toText(localName));
  }

  getElementsByClassName(classNames: string) {
    return byClassName(nodeOf(this), toText(classNames));
  }
}

export class Named {
  get namespaceURI() {
    return nodeOf(this).name.namespace;
  }
  get prefix() {
    return nodeOf(this).name.prefix;
  }
  get localName() {
    return nodeOf(this).name.localName;
  }
}
