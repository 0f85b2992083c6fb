// Places in a tree, and their order.
import { indexOf, type Point } from "../tree/boundaries.js";
import { childIndexOf } from "../tree/child-index.js";
import { pathTo } from "../tree/compare.js";
import { DOCTYPE, type TreeNode } from "../tree/tree-node.js";
import { hasData } from "../tree/walk.js";

export interface Span {
  readonly start: Point;
  readonly end: Point;
}

export const nodeTypeError = (message: string) => new DOMException(message, "InvalidNodeTypeError");

export const lengthOf = (node: TreeNode): number =>
  hasData(node) ? node.data.length : childIndexOf(node).length;

export const childAt = ({ node, offset }: Point): TreeNode | null =>
  node.first && (childIndexOf(node).at(offset) ?? null);

export const isCollapsed = ({ start, end }: Span): boolean =>
  start.node === end.node && start.offset === end.offset;

export function checkedPoint(node: TreeNode, offset: number): Point {
  if (node.type === DOCTYPE) throw nodeTypeError("A range cannot start or end inside a doctype.");
  if (offset <= lengthOf(node)) return { node, offset };
  throw new DOMException(
    `The offset ${offset} is past the node's length, ${lengthOf(node)}.`,
    "IndexSizeError",
  );
}

export function pointBeside(node: TreeNode, side: "before" | "after"): Point {
  if (!node.parent) throw nodeTypeError(`There is no place ${side} a node that has no parent.`);
  return { node: node.parent, offset: indexOf(node) + (side === "after" ? 1 : 0) };
}

/** The nearest ancestor of two nodes of one tree, and the way down from it to each. */
export function fork(one: TreeNode, other: TreeNode): [common: TreeNode, TreeNode[], TreeNode[]] {
  if (one === other) return [one, [], []];
  const [path, otherPath] = [pathTo(one), pathTo(other)];
  let depth = 1;
  while (path[depth] === otherPath[depth]) depth++;
  return [path[depth - 1]!, path.slice(depth), otherPath.slice(depth)];
}

/** -1 if `one` comes first, 1 if `other` does, and 0 if they are equal. They must be in one tree. */
export function comparePoints(one: Point, other: Point): number {
  const [, [branch], [otherBranch]] = fork(one.node, other.node);
  // A point inside a child lies between the offsets on both sides of that child.
  const place = branch ? indexOf(branch) + 0.5 : one.offset;
  return Math.sign(place - (otherBranch ? indexOf(otherBranch) + 0.5 : other.offset));
}
