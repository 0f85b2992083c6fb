// From a node of the tree to the object that users hold.
import { extraOf, type TreeNode } from "../tree/tree-node.js";
import type { Node } from "./node.js";

export type ViewType = new (node: TreeNode) => Node;

// The classes all need `viewOf`, so it cannot import them. ../interfaces.ts hands them over.
export let viewTypeOf: (node: TreeNode) => ViewType;

export function provideViewTypes(choose: typeof viewTypeOf): void {
  viewTypeOf = choose;
}

export function viewOf(node: TreeNode): Node;
export function viewOf(node: TreeNode | null | undefined): Node | null;
export function viewOf(node: TreeNode | null | undefined): Node | null {
  if (node == null) return null;
  return (node.view as Node | undefined) ?? new (viewTypeOf(node))(node);
}

/** For a getter that must return the same object every time. */
export function kept<Kept extends object>(
  node: TreeNode,
  name: string,
  create: (node: TreeNode) => Kept,
): Kept {
  return ((extraOf(node).kept ??= {})[name] ??= create(node)) as Kept;
}
