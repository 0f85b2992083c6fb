// The DOM standard's changes to a tree. They keep live lists, ranges, iterators and observers current, and
// queue custom element callbacks, which the caller then runs. The checks are in validity.ts.
import { has } from "./attributes.js";
import { afterInsertion, afterMerge, afterSplice, afterSplit, beforeRemoval } from "./boundaries.js";
import { announce, followRemoved } from "./observers.js";
import { type Callback, queueCallback, queueUpgrade } from "./reactions.js";
import {
  type Browsing,
  createNode,
  type DocumentState,
  FRAGMENT,
  link,
  TEXT,
  type TreeNode,
  unlink,
} from "./tree-node.js";
import { childrenOf, following, followingWithShadows, isConnected } from "./walk.js";

/** Custom elements get into a document by being defined in its window, or by adoption. */
const reactsIn = (node: TreeNode): boolean => node.document.hasCustomElements && isConnected(node);

/** The window that follows `node`. Sparing it plain leaves keeps a deep tree quick to build from the top. */
function browsingOf(node: TreeNode): Browsing | undefined {
  const { browsing } = node.document;
  if (!browsing) return undefined;
  const isPlain = !node.first && !node.extra?.shadowRoot && node.name.tag !== "iframe";
  return (!isPlain || has(node, "id") || has(node, "name")) && isConnected(node) ? browsing : undefined;
}

function cut(node: TreeNode): void {
  const { document } = node;
  const parent = node.parent!;
  if (document.hasRanges) beforeRemoval(node);
  if (document.iterators) {
    for (const reference of document.iterators) {
      const iterator = reference.deref();
      if (iterator) iterator.beforeRemove(node);
      else document.iterators.delete(reference);
    }
  }
  parent.extra?.childNodes?.removing(node);
  parent.extra?.children?.removing(node);
  unlink(node);
  document.version++;
  if (document.observed) followRemoved(node, parent);
}

function queueForAll(root: TreeNode, callback: Callback): void {
  if (!reactsIn(root)) return;
  for (let at: TreeNode | null = root; at; at = followingWithShadows(at, root)) queueCallback(at, callback);
}

function detach(node: TreeNode): void {
  const { document } = node;
  const browsing = browsingOf(node);
  queueForAll(node, "disconnectedCallback");
  cut(node);
  if (document.focused && !isConnected(document.focused)) document.focused = undefined;
  browsing?.moved(node);
}

export function remove(node: TreeNode): void {
  const { parent, previous, next } = node;
  if (parent === null) return;
  detach(node);
  if (node.document.observed)
    announce({ type: "childList", target: parent, removed: [node], previous, next });
}

/** Takes `node` out of its parent, and gives it and all inside it to `document`. */
export function adopt(node: TreeNode, document: DocumentState): void {
  remove(node);
  if (node.document === document) return;
  const trees: [TreeNode, DocumentState][] = [[node, document]];
  for (const [root, owner] of trees) {
    const old = root.document;
    owner.observed ||= old.observed;
    owner.hasRanges ||= old.hasRanges;
    owner.hasShadows ||= old.hasShadows;
    for (let at: TreeNode | null = root; at; at = followingWithShadows(at, root)) {
      at.document = owner;
      at.end = 0;
      if (!at.extra) continue;
      if (at.extra.content) trees.push([at.extra.content, owner.inert]);
      if (at.extra.definition) owner.hasCustomElements = true;
      queueCallback(at, "adoptedCallback", old.node, owner.node);
    }
  }
}

function join(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  link(node, parent, before);
  // How text is escaped depends on its parent.
  node.end = 0;
  parent.extra?.childNodes?.added(node);
  parent.extra?.children?.added(node);
  parent.document.version++;
  browsingOf(node)?.moved(node);
  if (parent.extra?.boundaries) afterInsertion(node);
}

function attach(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  adopt(node, parent.document);
  join(node, parent, before);
  if (!reactsIn(parent)) return;
  for (let at: TreeNode | null = node; at; at = followingWithShadows(at, node)) {
    if (at.extra?.definition) queueCallback(at, "connectedCallback");
    else queueUpgrade(at);
  }
}

/** Inserts a node, or a fragment's children, and returns what it inserted. */
function attachAll(node: TreeNode, parent: TreeNode, before: TreeNode | null): TreeNode[] {
  const nodes = node.type === FRAGMENT ? childrenOf(node) : [node];
  if (node.type === FRAGMENT) replaceAll(null, node);
  for (const each of nodes) attach(each, parent, before);
  return nodes;
}

export function insert(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  if (before === node) before = node.next;
  const added = attachAll(node, parent, before);
  if (parent.document.observed && added.length > 0) {
    announce({ type: "childList", target: parent, added, previous: added[0]!.previous, next: before });
  }
}

/** Moves a node within its tree. It stays connected, and keeps the focus. */
export function move(node: TreeNode, parent: TreeNode, before: TreeNode | null): void {
  const { parent: target, previous, next } = node;
  if (before === node) before = next;
  cut(node);
  join(node, parent, before);
  queueForAll(node, "connectedMoveCallback");
  if (!node.document.observed) return;
  announce({ type: "childList", target: target!, removed: [node], previous, next });
  announce({ type: "childList", target: parent, added: [node], previous: node.previous, next: before });
}

export function replace(child: TreeNode, node: TreeNode): void {
  const parent = child.parent!;
  const next = child.next === node ? node.next : child.next;
  const previous = child.previous === node ? node.previous : child.previous;
  remove(node);
  const removed = child === node ? [] : [child];
  if (child !== node) detach(child);
  const added = attachAll(node, parent, next);
  if (parent.document.observed)
    announce({ type: "childList", target: parent, added, removed, previous, next });
}

export function replaceAll(node: TreeNode | null, parent: TreeNode): void {
  const removed = childrenOf(parent);
  for (const child of removed) detach(child);
  const added = node === null ? [] : attachAll(node, parent, null);
  if (parent.document.observed && added.length + removed.length > 0) {
    announce({ type: "childList", target: parent, added, removed });
  }
}

export function replaceWithText(parent: TreeNode, text: string): void {
  replaceAll(text === "" ? null : createNode(TEXT, parent.document, text), parent);
}

export const setData = (node: TreeNode, data: string): void => spliceData(node, 0, node.data.length, data);

export function spliceData(node: TreeNode, start: number, count: number, text: string): void {
  if (node.document.observed) announce({ type: "characterData", target: node, oldValue: node.data });
  node.data = node.data.slice(0, start) + text + node.data.slice(start + count);
  if (node.extra?.boundaries) afterSplice(node, start, start + count, text.length);
  node.end = 0;
  if (node.extra) node.extra.raw = node.extra.pseudoAttributes = undefined;
}

/** Returns the new node, which has the text from `offset` on. */
export function splitText(node: TreeNode, offset: number): TreeNode {
  const rest = createNode(node.type, node.document, node.data.slice(offset));
  if (node.parent) {
    insert(rest, node.parent, node.next);
    afterSplit(node, offset);
  }
  spliceData(node, offset, rest.data.length, "");
  return rest;
}

/** Removes empty text nodes below `root`, and joins neighbouring ones. */
export function normalize(root: TreeNode): void {
  for (let node = root.first; node !== null;) {
    if (node.type === TEXT && node.data === "") {
      const empty = node;
      node = following(node, root);
      remove(empty);
      continue;
    }
    while (node.type === TEXT && node.next?.type === TEXT) {
      const { length } = node.data;
      if (node.next.data !== "") spliceData(node, length, 0, node.next.data);
      if (node.document.hasRanges) afterMerge(node, length);
      remove(node.next);
    }
    node = following(node, root);
  }
}
