// Reads, copies, removes and adds to what lies between two points. The caller runs the reactions.
import { indexOf, type Point } from "../tree/boundaries.js";
import { clone } from "../tree/clone.js";
import { insert, remove, spliceData, splitText } from "../tree/mutation.js";
import { createNode, DOCTYPE, FRAGMENT, type TreeNode } from "../tree/tree-node.js";
import { checkInsertion, hierarchyError } from "../tree/validity.js";
import { after, following, hasData, isText } from "../tree/walk.js";
import { childAt, fork, isCollapsed, lengthOf, type Span } from "./points.js";

export function textIn({ start, end }: Span): string {
  const part = ({ node }: Point, from: number, to?: number) =>
    isText(node) ? node.data.slice(from, to) : "";
  if (start.node === end.node && hasData(start.node)) return part(start, start.offset, end.offset);
  const nextFrom = (point: Point) => childAt(point) ?? after(point.node, null);
  const stop = hasData(end.node) ? end.node : nextFrom(end);
  let text = part(start, start.offset);
  for (let node = nextFrom(start); node && node !== stop; node = following(node, null)) {
    if (isText(node)) text += node.data;
  }
  return text + part(end, 0, end.offset);
}

/** Where a span is once its contents are gone. */
export function gapOf({ start, end }: Span): Point {
  const [node, [branch]] = fork(start.node, end.node);
  return { node, offset: branch ? indexOf(branch) + 1 : start.offset };
}

function siblings(from: TreeNode | null, stop: TreeNode | null): TreeNode[] {
  const nodes: TreeNode[] = [];
  for (let node = from; node && node !== stop; node = node.next) nodes.push(node);
  return nodes;
}

/** A fragment of the span's contents. A node that it only partly covers stays, and the fragment gets a copy. */
export function takeContents(span: Span, action: "clone" | "extract" | "delete"): TreeNode {
  // Copies, since the span's own points move as the tree changes.
  const [start, end] = [{ ...span.start }, { ...span.end }];
  const { document } = start.node;
  const fragment = createNode(FRAGMENT, document);
  if (isCollapsed(span)) return fragment;

  function takePart(node: TreeNode, from: number, to: number): TreeNode {
    const copy = action === "delete" ? createNode(FRAGMENT, document) : clone(node, document, false);
    if (!hasData(node)) return copy;
    spliceData(copy, 0, copy.data.length, node.data.slice(from, to));
    if (action !== "clone") spliceData(node, from, to - from, "");
    return copy;
  }
  function takeWhole(nodes: TreeNode[], into: TreeNode): void {
    for (const node of nodes) {
      if (action === "delete") remove(node);
      else insert(action === "clone" ? clone(node, document, true) : node, into, null);
    }
  }

  if (start.node === end.node && hasData(start.node)) {
    insert(takePart(start.node, start.offset, end.offset), fragment, null);
    return fragment;
  }
  const [, startPath, endPath] = fork(start.node, end.node);
  const last = childAt(end);
  const middle = siblings(startPath[0] ? startPath[0].next : childAt(start), endPath[0] ?? last);
  if (action !== "delete" && middle.some(({ type }) => type === DOCTYPE))
    throw hierarchyError("The range holds a doctype, which cannot go in a fragment.");

  // Up from the start, along the common ancestor's children, and down to the end.
  let inner: TreeNode | undefined;
  let from = childAt(start);
  for (const node of startPath.reverse()) {
    const copy = takePart(node, start.offset, node.data.length);
    if (inner) insert(inner, copy, null);
    takeWhole(siblings(from, null), copy);
    [inner, from] = [copy, node.next];
  }
  if (inner) insert(inner, fragment, null);
  takeWhole(middle, fragment);
  let outer = fragment;
  for (const [depth, node] of endPath.entries()) {
    const copy = takePart(node, 0, end.offset);
    insert(copy, outer, null);
    takeWhole(siblings(node.first, endPath[depth + 1] ?? last), copy);
    outer = copy;
  }
  return fragment;
}

/** Inserts `node` at a point, splitting the text there, and returns the point just after it. */
export function insertAt(start: Point, node: TreeNode): Point {
  const inText = isText(start.node);
  if (start.node === node || (hasData(start.node) && !(inText && start.node.parent)))
    throw hierarchyError("Nothing goes into itself, a comment, an instruction, or text that has no parent.");
  const parent = inText ? start.node.parent! : start.node;
  checkInsertion(node, parent, inText ? start.node : childAt(start));
  let before = inText ? splitText(start.node, start.offset) : childAt(start);
  if (before === node) before = node.next;
  insert(node, parent, before);
  return { node: parent, offset: before ? indexOf(before) : lengthOf(parent) };
}
