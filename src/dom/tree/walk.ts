// Walks over the tree. None recurses, so that no depth overflows the stack.
import { CDATA, COMMENT, DOCUMENT, ELEMENT, INSTRUCTION, TEXT, type TreeNode } from "./tree-node.js";

export type Test = (node: TreeNode) => boolean;

export const isText: Test = (node) => node.type === TEXT || node.type === CDATA;
export const hasData: Test = (node) => isText(node) || node.type === COMMENT || node.type === INSTRUCTION;

/** The next node in tree order that is not inside `node`, within `root`. */
export function after(node: TreeNode, root: TreeNode | null): TreeNode | null {
  for (let at: TreeNode | null = node; at !== null && at !== root; at = at.parent) {
    if (at.next !== null) return at.next;
  }
  return null;
}

export const following = (node: TreeNode, root: TreeNode | null): TreeNode | null =>
  node.first ?? after(node, root);

export function preceding(node: TreeNode, root: TreeNode | null): TreeNode | null {
  if (node === root) return null;
  let at = node.previous;
  if (at === null) return node.parent;
  while (at.last !== null) at = at.last;
  return at;
}

export function rootOf(node: TreeNode): TreeNode {
  while (node.parent !== null) node = node.parent;
  return node;
}

/** The element whose shadow root `node` is. */
export const hostOf = ({ extra }: TreeNode): TreeNode | null => (extra?.shadow ? extra.host! : null);

export function outermostRootOf(node: TreeNode): TreeNode {
  let root = rootOf(node);
  while (hostOf(root)) root = rootOf(hostOf(root)!);
  return root;
}

export const isConnected: Test = (node) => outermostRootOf(node).type === DOCUMENT;

/** As `following`, with an element's shadow tree before its children. */
export function followingWithShadows(node: TreeNode, root: TreeNode): TreeNode | null {
  const inside = node.extra?.shadowRoot ?? node.first;
  if (inside) return inside;
  for (let at = node; at !== root; at = at.parent ?? hostOf(at)!) {
    const next = at.parent ? at.next : hostOf(at)!.first;
    if (next) return next;
  }
  return null;
}

/** `node` or its nearest ancestor that is an element and passes. */
export function closest(node: TreeNode | null, test: Test): TreeNode | null {
  while (node !== null && !(node.type === ELEMENT && test(node))) node = node.parent;
  return node;
}

export function contains(ancestor: TreeNode, node: TreeNode | null): boolean {
  while (node !== null && node !== ancestor) node = node.parent;
  return node !== null;
}

/** `node` or its first later sibling that is an element. */
export function elementFrom(node: TreeNode | null): TreeNode | null {
  while (node !== null && node.type !== ELEMENT) node = node.next;
  return node;
}

export function elementBackFrom(node: TreeNode | null): TreeNode | null {
  while (node !== null && node.type !== ELEMENT) node = node.previous;
  return node;
}

export const parentElement = ({ parent }: TreeNode): TreeNode | null =>
  parent !== null && parent.type === ELEMENT ? parent : null;

export function childrenOf(parent: TreeNode): TreeNode[] {
  const children: TreeNode[] = [];
  for (let child = parent.first; child !== null; child = child.next) children.push(child);
  return children;
}

export function findChild(parent: TreeNode | null, test: Test): TreeNode | null {
  let child = parent && parent.first;
  while (child !== null && !test(child)) child = child.next;
  return child;
}

export function findElement(root: TreeNode, test: Test): TreeNode | null {
  let node = root.first;
  while (node !== null && !(node.type === ELEMENT && test(node))) node = following(node, root);
  return node;
}

export function findElements(root: TreeNode, test: Test): TreeNode[] {
  const found: TreeNode[] = [];
  for (let node = root.first; node !== null; node = following(node, root)) {
    if (node.type === ELEMENT && test(node)) found.push(node);
  }
  return found;
}

export function textOf(root: TreeNode): string {
  let text = "";
  for (let node = root.first; node !== null; node = following(node, root)) {
    if (isText(node)) text += node.data;
  }
  return text;
}

export function childTextOf(parent: TreeNode): string {
  let text = "";
  for (let child = parent.first; child !== null; child = child.next) if (isText(child)) text += child.data;
  return text;
}
