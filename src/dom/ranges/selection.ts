// A document's selection: at most one range, and which of its ends is the anchor.
import { checkInternal, INTERNAL, toUnsigned } from "../idl.js";
import { type Node, nodeOf } from "../nodes/node.js";
import { kept, viewOf } from "../nodes/view.js";
import type { Point } from "../tree/boundaries.js";
import { childIndexOf } from "../tree/child-index.js";
import type { DocumentState, TreeNode } from "../tree/tree-node.js";
import { rootOf } from "../tree/walk.js";
import { checkedPoint, comparePoints, lengthOf } from "./points.js";
import { Range, select, spanOf } from "./range.js";

const toPoint = (node: Node, offset: number) => checkedPoint(nodeOf(node), toUnsigned(offset));

export class Selection {
  readonly #root: TreeNode;
  #range: Range | undefined;
  #backwards = false;

  constructor(key: symbol, root: TreeNode) {
    checkInternal(key);
    this.#root = root;
  }

  get anchorNode() {
    return viewOf(this.#end("anchor")?.node);
  }
  get anchorOffset() {
    return this.#end("anchor")?.offset ?? 0;
  }
  get focusNode() {
    return viewOf(this.#end("focus")?.node);
  }
  get focusOffset() {
    return this.#end("focus")?.offset ?? 0;
  }
  get isCollapsed() {
    return this.#range?.collapsed ?? true;
  }
  get rangeCount() {
    return this.#range ? 1 : 0;
  }
  get type() {
    return this.#range ? (this.#range.collapsed ? "Caret" : "Range") : "None";
  }

  getRangeAt(index: number): Range {
    if (this.#range && toUnsigned(index) === 0) return this.#range;
    throw new DOMException(`The selection has no range at ${index}.`, "IndexSizeError");
  }

  addRange(range: Range): void {
    if (this.#holds(spanOf(range).start) && !this.#range) [this.#range, this.#backwards] = [range, false];
  }

  removeRange(range: Range): void {
    spanOf(range);
    if (range !== this.#range) throw new DOMException("The range is not the selected one.", "NotFoundError");
    this.#range = undefined;
  }

  removeAllRanges(): void {
    this.#range = undefined;
  }
  empty(): void {
    this.#range = undefined;
  }

  collapse(node: Node | null, offset = 0): void {
    if (node == null) this.#range = undefined;
    else this.#set(toPoint(node, offset));
  }
  setPosition(node: Node | null, offset = 0): void {
    this.collapse(node, offset);
  }
  collapseToStart(): void {
    this.#set(spanOf(this.#required()).start);
  }
  collapseToEnd(): void {
    this.#set(spanOf(this.#required()).end);
  }

  extend(node: Node, offset = 0): void {
    this.#required();
    this.#set(this.#end("anchor")!, toPoint(node, offset));
  }

  setBaseAndExtent(anchor: Node, anchorOffset: number, focus: Node, focusOffset: number): void {
    this.#set(toPoint(anchor, anchorOffset), toPoint(focus, focusOffset));
  }

  selectAllChildren(node: Node): void {
    this.#set(toPoint(node, 0), toPoint(node, childIndexOf(nodeOf(node)).length));
  }

  containsNode(view: Node, partly = false): boolean {
    const node = nodeOf(view);
    const [first, last] = [
      { node, offset: 0 },
      { node, offset: lengthOf(node) },
    ];
    if (!this.#range || rootOf(node) !== rootOf(spanOf(this.#range).start.node)) return false;
    const { start, end } = spanOf(this.#range);
    return comparePoints(start, partly ? last : first) <= 0 && comparePoints(partly ? first : last, end) <= 0;
  }

  deleteFromDocument(): void {
    this.#range?.deleteContents();
  }

  toString(): string {
    return this.#range?.toString() ?? "";
  }

  #holds({ node }: Point): boolean {
    return rootOf(node) === this.#root;
  }

  #end(which: "anchor" | "focus"): Point | undefined {
    return this.#range && spanOf(this.#range)[(which === "anchor") === this.#backwards ? "end" : "start"];
  }

  #required(): Range {
    if (this.#range) return this.#range;
    throw new DOMException("Nothing is selected.", "InvalidStateError");
  }

  #set(anchor: Point, focus = anchor): void {
    if (!this.#holds(anchor) || !this.#holds(focus)) return;
    this.#backwards = comparePoints(focus, anchor) < 0;
    const range = new Range(this.#root, INTERNAL);
    this.#range = this.#backwards ? select(range, focus, anchor) : select(range, anchor, focus);
  }
}

/** Only a document in a window has one. */
export const selectionOf = ({ window, node }: DocumentState): Selection | null =>
  window ? kept(node, "selection", () => new Selection(INTERNAL, node)) : null;
