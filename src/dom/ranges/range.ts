// Range, which follows changes to its tree, and StaticRange, which does not.
import {
  beforeFirstNode,
  checkCount,
  checkInternal,
  defineConstants,
  INTERNAL,
  toDictionary,
  toText,
  toUnsigned,
} from "../idl.js";
import { emptyBox } from "../nodes/element.js";
import { parseInside } from "../nodes/element-markup.js";
import { insertChecked, type Node, nodeOf } from "../nodes/node.js";
import { viewOf } from "../nodes/view.js";
import { Boundary, type Point } from "../tree/boundaries.js";
import { replaceAll } from "../tree/mutation.js";
import { runReactions } from "../tree/reactions.js";
import { ATTRIBUTE, DOCTYPE, DOCUMENT, DocumentState, FRAGMENT, type TreeNode } from "../tree/tree-node.js";
import { hasData, isText, rootOf } from "../tree/walk.js";
import { gapOf, insertAt, takeContents, textIn } from "./contents.js";
import {
  checkedPoint,
  comparePoints,
  fork,
  isCollapsed,
  lengthOf,
  nodeTypeError,
  pointBeside,
  type Span,
} from "./points.js";

export let spanOf: (range: unknown) => Span;

export class AbstractRange {
  readonly #span: Span;

  static {
    spanOf = (range) => {
      if (range instanceof Range) return range.#span;
      throw new TypeError("Expected a Range. Make one with document.createRange.");
    };
  }

  constructor(key: symbol, span: Span) {
    checkInternal(key);
    this.#span = span;
  }

  get startContainer() {
    return viewOf(this.#span.start.node);
  }
  get startOffset() {
    return this.#span.start.offset;
  }
  get endContainer() {
    return viewOf(this.#span.end.node);
  }
  get endOffset() {
    return this.#span.end.offset;
  }
  get collapsed() {
    return isCollapsed(this.#span);
  }
}

function staticPoint(container: unknown, offset: unknown): Point {
  if (offset === undefined) throw new TypeError("A StaticRange needs startOffset and endOffset.");
  return { node: nodeOf(container), offset: toUnsigned(offset) };
}

export class StaticRange extends AbstractRange {
  constructor(init: StaticRangeInit) {
    checkCount("A StaticRange", arguments.length, 1);
    const { endContainer, endOffset, startContainer, startOffset } = toDictionary(init);
    const [start, end] = [staticPoint(startContainer, startOffset), staticPoint(endContainer, endOffset)];
    if ([start, end].some(({ node }) => node.type === DOCTYPE || node.type === ATTRIBUTE))
      throw nodeTypeError("A StaticRange cannot start or end inside a doctype or an attribute.");
    super(INTERNAL, { start, end });
  }
}

const otherTree = () => new DOMException("The range is in another tree.", "WrongDocumentError");

export function select(range: Range, start: Point, end = start): Range {
  const span = spanOf(range) as { start: Boundary; end: Boundary };
  span.start.moveTo(start.node, start.offset);
  span.end.moveTo(end.node, end.offset);
  return range;
}

export class Range extends AbstractRange {
  constructor(root: unknown = undefined, key: unknown = undefined) {
    const node = key === INTERNAL ? (root as TreeNode) : new DocumentState().node;
    super(INTERNAL, { start: new Boundary(node), end: new Boundary(node) });
  }

  get commonAncestorContainer() {
    const { start, end } = spanOf(this);
    return viewOf(fork(start.node, end.node)[0]);
  }

  setStart(node: Node, offset: number): void {
    this.#setStart(checkedPoint(nodeOf(node), toUnsigned(offset)));
  }
  setEnd(node: Node, offset: number): void {
    this.#setEnd(checkedPoint(nodeOf(node), toUnsigned(offset)));
  }
  setStartBefore(node: Node): void {
    this.#setStart(pointBeside(nodeOf(node), "before"));
  }
  setStartAfter(node: Node): void {
    this.#setStart(pointBeside(nodeOf(node), "after"));
  }
  setEndBefore(node: Node): void {
    this.#setEnd(pointBeside(nodeOf(node), "before"));
  }
  setEndAfter(node: Node): void {
    this.#setEnd(pointBeside(nodeOf(node), "after"));
  }

  collapse(toStart = false): void {
    select(this, spanOf(this)[toStart ? "start" : "end"]);
  }

  selectNode(node: Node): void {
    select(this, pointBeside(nodeOf(node), "before"), pointBeside(nodeOf(node), "after"));
  }

  selectNodeContents(view: Node): void {
    const node = nodeOf(view);
    select(this, checkedPoint(node, 0), { node, offset: lengthOf(node) });
  }

  compareBoundaryPoints(how: number, source: Range): number {
    how &= 0xffff;
    const other = spanOf(source);
    if (how > 3)
      throw new DOMException("Compare by a constant such as Range.START_TO_END.", "NotSupportedError");
    if (!this.#sharesTree(other.start.node)) throw otherTree();
    return comparePoints(
      spanOf(this)[how === 1 || how === 2 ? "end" : "start"],
      how < 2 ? other.start : other.end,
    );
  }

  comparePoint(node: Node, offset: number): number {
    if (!this.#sharesTree(nodeOf(node))) throw otherTree();
    return this.#sideOf(nodeOf(node), offset);
  }

  isPointInRange(node: Node, offset: number): boolean {
    return this.#sharesTree(nodeOf(node)) && this.#sideOf(nodeOf(node), offset) === 0;
  }

  intersectsNode(view: Node): boolean {
    const node = nodeOf(view);
    const { start, end } = spanOf(this);
    if (!this.#sharesTree(node)) return false;
    if (!node.parent) return true;
    return (
      comparePoints(pointBeside(node, "before"), end) < 0 &&
      comparePoints(pointBeside(node, "after"), start) > 0
    );
  }

  deleteContents(): void {
    this.#take("delete");
  }
  extractContents(): Node {
    return viewOf(this.#take("extract"));
  }
  cloneContents(): Node {
    return viewOf(this.#take("clone"));
  }

  insertNode(node: Node): void {
    this.#insert(nodeOf(node));
  }

  surroundContents(wrapper: Node): void {
    const node = nodeOf(wrapper);
    const { start, end } = spanOf(this);
    const [, startPath, endPath] = fork(start.node, end.node);
    if (![...startPath, ...endPath].every(isText))
      throw new DOMException("The range covers only a part of a node that is not text.", "InvalidStateError");
    if (node.type === DOCUMENT || node.type === DOCTYPE || node.type === FRAGMENT)
      throw nodeTypeError("A document, a doctype or a fragment cannot surround a range.");
    const contents = this.#take("extract");
    replaceAll(null, node);
    this.#insert(node);
    insertChecked(contents, node, null);
    select(this, pointBeside(node, "before"), pointBeside(node, "after"));
  }

  cloneRange(): Range {
    const { start, end } = spanOf(this);
    return select(new Range(start.node, INTERNAL), start, end);
  }

  createContextualFragment(html: string): Node {
    const { node } = spanOf(this).start;
    const fragment = parseInside(toText(html), (hasData(node) && node.parent) || node);
    runReactions();
    return viewOf(fragment);
  }

  getBoundingClientRect() {
    return emptyBox();
  }
  getClientRects(): never[] {
    return [];
  }

  /** The standard keeps this for old code, and has it do nothing. */
  detach(): void {}

  override toString(): string {
    return textIn(spanOf(this));
  }

  #sharesTree(node: TreeNode): boolean {
    return rootOf(node) === rootOf(spanOf(this).start.node);
  }

  #setStart(point: Point): void {
    const { end } = spanOf(this);
    select(this, point, this.#sharesTree(point.node) && comparePoints(point, end) <= 0 ? end : point);
  }

  #setEnd(point: Point): void {
    const { start } = spanOf(this);
    select(this, this.#sharesTree(point.node) && comparePoints(start, point) <= 0 ? start : point, point);
  }

  #sideOf(node: TreeNode, offset: number): number {
    const point = checkedPoint(node, toUnsigned(offset));
    const { start, end } = spanOf(this);
    return comparePoints(point, start) < 0 ? -1 : Math.max(0, comparePoints(point, end));
  }

  #take(action: "clone" | "extract" | "delete"): TreeNode {
    const gap = gapOf(spanOf(this));
    const fragment = takeContents(spanOf(this), action);
    if (action !== "clone") select(this, gap);
    runReactions();
    return fragment;
  }

  #insert(node: TreeNode): void {
    const span = spanOf(this);
    try {
      const end = insertAt(span.start, node);
      if (isCollapsed(span)) select(this, span.start, end);
    } finally {
      runReactions();
    }
  }
}
beforeFirstNode(() =>
  defineConstants(Range, { START_TO_START: 0, START_TO_END: 1, END_TO_END: 2, END_TO_START: 3 }),
);
