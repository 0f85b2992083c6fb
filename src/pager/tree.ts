import type { Row } from "./rows.js";
import type { Segment } from "./segment.js";

/**
 * A persistent randomised search tree of segments. A change copies O(log segments) nodes, so an old root
 * goes on describing the list as it was.
 */
export interface Tree<T> {
  readonly left: Tree<T> | undefined;
  readonly right: Tree<T> | undefined;
  readonly segment: Segment<T>;
  readonly rows: readonly Row<T>[] | undefined;
  /** The rows and the segments of the whole subtree. */
  readonly count: number;
  readonly length: number;
}

type Branch<T> = Tree<T> | undefined;
type Measure = "count" | "length";

const countOf = <T>(tree: Branch<T>) => tree?.count ?? 0;
const lengthOf = <T>(tree: Branch<T>) => tree?.length ?? 0;
// Several times as fast as `tree[measure]`.
const sizeOf = <T>(tree: Branch<T>, measure: Measure) =>
  measure === "count" ? countOf(tree) : lengthOf(tree);

function node<T>(
  left: Branch<T>,
  segment: Segment<T>,
  right: Branch<T>,
  count = countOf(left) + segment.count + countOf(right),
  length = lengthOf(left) + 1 + lengthOf(right),
): Tree<T> {
  return (segment.node = { left, right, segment, rows: segment.rows, count, length });
}

/** A node over children that had another parent. */
function adopt<T>(left: Branch<T>, segment: Segment<T>, right: Branch<T>): Tree<T> {
  if (left) left.segment.parent = segment;
  if (right) right.segment.parent = segment;
  return node(left, segment, right);
}

function join<T>(left: Branch<T>, right: Branch<T>): Branch<T> {
  if (!left || !right) return left ?? right;
  return Math.random() * (left.length + right.length) < left.length
    ? adopt(left.left, left.segment, join(left.right, right))
    : adopt(join(left, right.left), right.segment, right.right);
}

function divide<T>(tree: Branch<T>, ordinal: number): [Branch<T>, Branch<T>] {
  if (!tree || !ordinal) return [undefined, tree];
  if (ordinal >= tree.length) return [tree, undefined];
  const { left, segment, right } = tree;
  const rest = ordinal - lengthOf(left) - 1;
  const [head, tail] = rest < 0 ? divide(left, ordinal) : divide(right, rest);
  return rest < 0 ? [head, adopt(tail, segment, right)] : [adopt(left, segment, head), tail];
}

/** Replaces the segments from one ordinal up to another. Returns the new tree and the part taken out. */
export function replace<T>(tree: Branch<T>, from: number, to: number, added: Segment<T>[]): Branch<T>[] {
  const [kept, tail] = divide(tree, to);
  const [head, removed] = divide(kept, from);
  const leaves = added.map((segment) => node(undefined, segment, undefined));
  const root = join(leaves.reduce(join, head), tail);
  if (root) root.segment.parent = undefined;
  return [root, removed];
}

/** The tree after a change to this segment's `rows` or `count`. */
export function rewrite<T>(segment: Segment<T>): Tree<T> {
  let old = segment.node!;
  let made = node(old.left, segment, old.right);
  const growth = made.count - old.count;
  // Reads nothing off the path: in a long list, each node that is touched is a cache miss.
  for (let above = segment.parent; above; above = above.parent) {
    const child = old;
    const { left, right, count, length } = (old = above.node!);
    made = node(left === child ? made : left, above, right === child ? made : right, count + growth, length);
  }
  return made;
}

/** The sum of `measure` over all that precedes a segment: its first row's index, or its ordinal. */
export function rank<T>(segment: Segment<T>, measure: Measure): number {
  let child = segment.node!;
  let sum = sizeOf(child.left, measure);
  for (let above = segment.parent; above; above = above.parent) {
    const tree = above.node!;
    if (tree.right === child) sum += sizeOf(tree, measure) - sizeOf(child, measure);
    child = tree;
  }
  return sum;
}

/** The node that covers a row's index or a segment's ordinal, and how far into the node that is. */
export function find<T>(tree: Branch<T>, at: number, measure: Measure): [Tree<T>?, number?] {
  while (tree) {
    const start = sizeOf(tree.left, measure);
    const end = sizeOf(tree, measure) - sizeOf(tree.right, measure);
    if (at >= start && at < end) return [tree, at - start];
    if (at < start) tree = tree.left;
    else {
      at -= end;
      tree = tree.right;
    }
  }
  return [];
}

export function rowAt<T>(tree: Branch<T>, index: number): Row<T> | undefined {
  const [found, offset] = find(tree, index, "count");
  return found?.rows?.[offset!];
}

/** Visits each node in order, with the index of its first row. */
export function each<T>(tree: Branch<T>, visit: (node: Tree<T>, start: number) => void, start = 0): void {
  if (!tree) return;
  each(tree.left, visit, start);
  visit(tree, start + countOf(tree.left));
  each(tree.right, visit, start + tree.count - countOf(tree.right));
}

/** The loaded rows in order, without those that the source could not read. */
export function loadedRows<T>(tree: Branch<T>): Row<T>[] {
  const found: Row<T>[] = [];
  each(tree, ({ rows }) => rows?.forEach((row) => row.error || found.push(row)));
  return found;
}
