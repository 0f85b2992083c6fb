// The ends of live ranges, and how each change to a tree moves them.
import { childIndexOf } from "./child-index.js";
import { extraOf, type TreeNode } from "./tree-node.js";
import { following } from "./walk.js";

export interface Point {
  readonly node: TreeNode;
  readonly offset: number;
}

/** A point that its node knows of, so that a change costs only the boundaries that it touches. */
export class Boundary implements Point {
  node: TreeNode;
  offset = 0;
  readonly #reference = new WeakRef(this);

  constructor(node: TreeNode) {
    this.node = node;
    this.moveTo(node, 0);
  }

  moveTo(node: TreeNode, offset: number): void {
    this.node.extra?.boundaries?.delete(this.#reference);
    (extraOf(node).boundaries ??= new Set()).add(this.#reference);
    node.document.hasRanges = true;
    this.node = node;
    this.offset = offset;
  }
}

function boundariesIn({ extra }: TreeNode): Boundary[] {
  const found: Boundary[] = [];
  for (const reference of extra?.boundaries ?? []) {
    const boundary = reference.deref();
    if (boundary) found.push(boundary);
    else extra!.boundaries!.delete(reference);
  }
  return found;
}

export const indexOf = (child: TreeNode): number => childIndexOf(child.parent!).indexOf(child);

function shiftPast(child: TreeNode, by: number): void {
  for (const boundary of boundariesIn(child.parent!)) {
    if (boundary.offset > indexOf(child)) boundary.offset += by;
  }
}

export const afterInsertion = (child: TreeNode): void => shiftPast(child, 1);

export function beforeRemoval(child: TreeNode): void {
  shiftPast(child, -1);
  for (let at: TreeNode | null = child; at; at = following(at, child)) {
    if (at.extra) for (const boundary of boundariesIn(at)) boundary.moveTo(child.parent!, indexOf(child));
  }
}

/** The text from `start` to `end` gave way to `length` characters. */
export function afterSplice(node: TreeNode, start: number, end: number, length: number): void {
  for (const boundary of boundariesIn(node)) {
    if (boundary.offset > end) boundary.offset += start + length - end;
    else if (boundary.offset > start) boundary.offset = start;
  }
}

/** The text of `node` from `offset` on is now in its next sibling. */
export function afterSplit(node: TreeNode, offset: number): void {
  for (const boundary of boundariesIn(node)) {
    if (boundary.offset > offset) boundary.moveTo(node.next!, boundary.offset - offset);
  }
  for (const boundary of boundariesIn(node.parent!)) {
    if (boundary.offset === indexOf(node) + 1) boundary.offset++;
  }
}

/** The text of `node`'s next sibling is now in `node`, from `offset` on. */
export function afterMerge(node: TreeNode, offset: number): void {
  for (const boundary of boundariesIn(node.next!)) boundary.moveTo(node, boundary.offset + offset);
  for (const boundary of boundariesIn(node.parent!)) {
    if (boundary.offset === indexOf(node) + 1) boundary.moveTo(node, offset);
  }
}
