// Which nodes may go where: the DOM standard's checks before an insertion or a replacement.
import { ATTRIBUTE, DOCTYPE, DOCUMENT, ELEMENT, FRAGMENT, type TreeNode } from "./tree-node.js";
import { childrenOf, isText, outermostRootOf } from "./walk.js";

export const hierarchyError = (message: string) => new DOMException(message, "HierarchyRequestError");

function holds(node: TreeNode, parent: TreeNode): boolean {
  // Without this, building a deep tree from the top would climb it once for each node.
  if (node.first === null && !node.extra?.content && !node.extra?.shadowRoot) return node === parent;
  let at: TreeNode | null | undefined = parent;
  while (at && at !== node) at = at.parent ?? at.extra?.host;
  return at === node;
}

function checkDocumentChildren(node: TreeNode, before: TreeNode[], after: TreeNode[]): void {
  const added = node.type === FRAGMENT ? childrenOf(node) : [node];
  if (added.some(isText)) throw hierarchyError("A document cannot hold text. Put it in an element.");
  const count = (nodes: TreeNode[], type: number) => nodes.filter((each) => each.type === type).length;
  const all = [...before, ...added, ...after];
  if (count(added, ELEMENT) > 0 && (count(all, ELEMENT) > 1 || count(after, DOCTYPE) > 0)) {
    throw hierarchyError("A document holds one element, after its doctype.");
  }
  if (node.type === DOCTYPE && (count(all, DOCTYPE) > 1 || count(before, ELEMENT) > 0)) {
    throw hierarchyError("A document holds one doctype, before its element.");
  }
}

/** Throws unless `node` can go into `parent`: before `child`, in its place, or in place of all children. */
export function checkInsertion(
  node: TreeNode,
  parent: TreeNode,
  child: TreeNode | null,
  replacing: "nothing" | "child" | "all" = "nothing",
): void {
  if (parent.type !== ELEMENT && parent.type !== DOCUMENT && parent.type !== FRAGMENT) {
    throw hierarchyError("Only an element, a document or a fragment can have children.");
  }
  if (holds(node, parent)) throw hierarchyError("A node cannot go inside itself.");
  if (child !== null && child.parent !== parent) {
    throw new DOMException("The reference node is not a child of this node.", "NotFoundError");
  }
  if (node.type === DOCUMENT || node.type === ATTRIBUTE) {
    throw hierarchyError("A document or an attribute cannot be a child.");
  }
  if (parent.type === DOCUMENT) {
    const children = replacing === "all" ? [] : childrenOf(parent);
    const index = child === null ? children.length : children.indexOf(child);
    checkDocumentChildren(
      node,
      children.slice(0, index),
      children.slice(replacing === "child" ? index + 1 : index),
    );
  } else if (node.type === DOCTYPE) {
    throw hierarchyError("Only a document can hold a doctype.");
  }
}

export function checkMove(node: TreeNode, parent: TreeNode, child: TreeNode | null): void {
  if (outermostRootOf(node) !== outermostRootOf(parent))
    throw hierarchyError("A node moves within its tree. Use insertBefore.");
  checkInsertion(node, parent, child);
  if (node.type === DOCTYPE || node.type === FRAGMENT)
    throw hierarchyError("A doctype or a fragment cannot be moved. Use insertBefore.");
}
