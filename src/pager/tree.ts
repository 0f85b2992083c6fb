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
  /** Holds for the newest tree only. */
  parent: Tree<T> | undefined;
}

type Branch<T> = Tree<T> | undefined;

const countOf = <T>(tree: Branch<T>) => tree?.count ?? 0;
const lengthOf = <T>(tree: Branch<T>) => tree?.length ?? 0;

function node<T>(left: Branch<T>, segment: Segment<T>, right: Branch<T>): Tree<T> {
  const made = {
    left,
    right,
    segment,
    rows: segment.rows,
    count: countOf(left) + segment.count + countOf(right),
    length: lengthOf(left) + 1 + lengthOf(right),
    parent: undefined,
  };
  // Otherwise an old state would keep every later tree alive.
  if (segment.node) segment.node.parent = undefined;
  if (left) left.parent = made;
  if (right) right.parent = made;
  return (segment.node = made);
}

function join<T>(left: Branch<T>, right: Branch<T>): Branch<T> {
  if (!left || !right) return left ?? right;
  return Math.random() * (left.length + right.length) < left.length
    ? node(left.left, left.segment, join(left.right, right))
    : node(join(left, right.left), right.segment, right.right);
}

function divide<T>(tree: Branch<T>, ordinal: number): [Branch<T>, Branch<T>] {
  if (!tree || !ordinal) return [undefined, tree];
  if (ordinal >= tree.length) return [tree, undefined];
  const { left, segment, right } = tree;
  const rest = ordinal - lengthOf(left) - 1;
  const [head, tail] = rest < 0 ? divide(left, ordinal) : divide(right, rest);
  return rest < 0 ? [head, node(tail, segment, right)] : [node(left, segment, head), tail];
}

/** Replaces the segments from one ordinal up to another. Returns the new tree and the part taken out. */
export function replace<T>(tree: Branch<T>, from: number, to: number, added: Segment<T>[]): Branch<T>[] {
  const [kept, tail] = divide(tree, to);
  const [head, removed] = divide(kept, from);
  const leaves = added.map((segment) => node(undefined, segment, undefined));
  const root = join(leaves.reduce(join, head), tail);
  if (root) root.parent = undefined;
  return [root, removed];
}

/** The tree after a change to this segment's `rows` or `count`. */
export function rewrite<T>(segment: Segment<T>): Tree<T> {
  let old = segment.node!;
  let { parent } = old;
  let made = node(old.left, segment, old.right);
  while (parent) {
    const { left, right } = parent;
    const child = old;
    old = parent;
    parent = old.parent;
    made = node(left === child ? made : left, old.segment, right === child ? made : right);
  }
  return made;
}

/** The sum of `measure` over all that precedes a segment: its first row's index, or its ordinal. */
export function rank<T>(segment: Segment<T>, measure: "count" | "length"): number {
  let tree = segment.node!;
  let sum = tree.left?.[measure] ?? 0;
  for (; tree.parent; tree = tree.parent)
    if (tree.parent.right === tree) sum += tree.parent[measure] - tree[measure];
  return sum;
}

/** The node that covers a row's index or a segment's ordinal, and how far into the node that is. */
export function find<T>(tree: Branch<T>, at: number, measure: "count" | "length"): [Tree<T>?, number?] {
  while (tree) {
    const start = tree.left?.[measure] ?? 0;
    const end = tree[measure] - (tree.right?.[measure] ?? 0);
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

/** The loaded rows in order, each with its index. */
export function entries<T>(tree: Branch<T>, start?: number): [Row<T>, number][] {
  const found: [Row<T>, number][] = [];
  each(tree, ({ rows }, first) => rows?.forEach((row, at) => found.push([row, first + at])), start);
  return found;
}
