// TreeWalker and NodeIterator.
import { checkInternal, defineConstants, toUnsigned } from "../idl.js";
import type { DocumentState, TreeNode } from "../tree/tree-node.js";
import { after, contains, following, preceding } from "../tree/walk.js";
import { type Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

const ACCEPT = 1;
const REJECT = 2;
const SKIP = 3;

export class NodeFilter {
  constructor() {
    throw new TypeError("Illegal constructor");
  }
}
const SHOWN =
  "ELEMENT ATTRIBUTE TEXT CDATA_SECTION ENTITY_REFERENCE ENTITY PROCESSING_INSTRUCTION COMMENT DOCUMENT DOCUMENT_TYPE DOCUMENT_FRAGMENT NOTATION";
defineConstants(NodeFilter, {
  FILTER_ACCEPT: ACCEPT,
  FILTER_REJECT: REJECT,
  FILTER_SKIP: SKIP,
  SHOW_ALL: 0xffffffff,
  ...Object.fromEntries(SHOWN.split(" ").map((name, index) => [`SHOW_${name}`, 1 << index])),
});

type Callback = ((node: Node) => unknown) | { acceptNode(node: Node): unknown };

export class Filter {
  readonly root: TreeNode;
  readonly whatToShow: number;
  readonly callback: Callback | null;
  #running = false;

  constructor(root: unknown, whatToShow: unknown, callback: unknown) {
    this.root = nodeOf(root);
    this.whatToShow = toUnsigned(whatToShow);
    if (callback !== null && Object(callback) !== callback) {
      throw new TypeError("A filter is a function, or an object with an acceptNode method.");
    }
    this.callback = callback as Callback | null;
  }

  checkIdle(): void {
    if (this.#running) throw new DOMException("A filter cannot move its own traversal.", "InvalidStateError");
  }

  judge(node: TreeNode): number {
    this.checkIdle();
    if (!(this.whatToShow & (1 << (node.type - 1)))) return SKIP;
    const { callback } = this;
    if (!callback) return ACCEPT;
    this.#running = true;
    try {
      return (
        toUnsigned(
          typeof callback === "function" ? callback(viewOf(node)) : callback.acceptNode(viewOf(node)),
        ) & 0xffff
      );
    } finally {
      this.#running = false;
    }
  }
}

export class TreeWalker {
  readonly #filter: Filter;
  #current: TreeNode;

  constructor(key: symbol, filter: Filter) {
    checkInternal(key);
    this.#filter = filter;
    this.#current = filter.root;
  }

  get root() {
    return viewOf(this.#filter.root);
  }
  get whatToShow() {
    return this.#filter.whatToShow;
  }
  get filter() {
    return this.#filter.callback;
  }
  get currentNode() {
    return viewOf(this.#current);
  }
  set currentNode(node) {
    this.#current = nodeOf(node);
  }

  parentNode(): Node | null {
    for (let node: TreeNode | null = this.#current; node !== this.#filter.root && (node = node.parent);) {
      if (this.#filter.judge(node) === ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  firstChild() {
    return this.#child("first", "next");
  }
  lastChild() {
    return this.#child("last", "previous");
  }
  nextSibling() {
    return this.#sibling("first", "next");
  }
  previousSibling() {
    return this.#sibling("last", "previous");
  }

  nextNode(): Node | null {
    const filter = this.#filter;
    for (let node = following(this.#current, filter.root); node;) {
      const verdict = filter.judge(node);
      if (verdict === ACCEPT) return this.#moveTo(node);
      node = verdict === REJECT ? after(node, filter.root) : following(node, filter.root);
    }
    return null;
  }

  previousNode(): Node | null {
    const filter = this.#filter;
    for (let node = this.#current; node !== filter.root;) {
      while (node.previous) {
        node = node.previous;
        let verdict = filter.judge(node);
        while (verdict !== REJECT && node.last) verdict = filter.judge((node = node.last));
        if (verdict === ACCEPT) return this.#moveTo(node);
      }
      if (node === filter.root || !node.parent) return null;
      node = node.parent;
      if (filter.judge(node) === ACCEPT) return this.#moveTo(node);
    }
    return null;
  }

  #moveTo(node: TreeNode): Node {
    return viewOf((this.#current = node));
  }

  #child(edge: "first" | "last", onward: "next" | "previous"): Node | null {
    for (let node = this.#current[edge]; node;) {
      const verdict = this.#filter.judge(node);
      if (verdict === ACCEPT) return this.#moveTo(node);
      if (verdict === SKIP && node[edge]) {
        node = node[edge];
        continue;
      }
      while (!node[onward]) {
        node = node.parent;
        if (!node || node === this.#filter.root || node === this.#current) return null;
      }
      node = node[onward];
    }
    return null;
  }

  #sibling(edge: "first" | "last", onward: "next" | "previous"): Node | null {
    const filter = this.#filter;
    for (let node = this.#current; node !== filter.root;) {
      for (let sibling = node[onward]; sibling;) {
        node = sibling;
        const verdict = filter.judge(node);
        if (verdict === ACCEPT) return this.#moveTo(node);
        sibling = (verdict === REJECT ? null : node[edge]) ?? node[onward];
      }
      if (!node.parent) return null;
      node = node.parent;
      if (node !== filter.root && filter.judge(node) === ACCEPT) return null;
    }
    return null;
  }
}

/** A place just before or just after a node, which moves when that node is removed. */
class Pointer {
  readonly root: TreeNode;
  node: TreeNode;
  before = true;
  #document: DocumentState | undefined;

  constructor(root: TreeNode) {
    this.root = this.node = root;
    this.watch();
  }

  /** Asks to hear of removals in the document that the root is in now. */
  watch(): void {
    if (this.#document === this.root.document) return;
    this.#document = this.root.document;
    (this.#document.iterators ??= new Set()).add(new WeakRef(this));
  }

  beforeRemove(removed: TreeNode): void {
    if (!contains(removed, this.node) || contains(removed, this.root)) return;
    const next = this.before ? after(removed, this.root) : null;
    this.before = next !== null;
    this.node = next ?? preceding(removed, null)!;
  }
}

export class NodeIterator {
  readonly #filter: Filter;
  readonly #reference: Pointer;
  /** Runs ahead while the filter decides, since the filter may remove the very node that it is given. */
  readonly #candidate: Pointer;

  constructor(key: symbol, filter: Filter) {
    checkInternal(key);
    this.#filter = filter;
    this.#reference = new Pointer(filter.root);
    this.#candidate = new Pointer(filter.root);
  }

  get root() {
    return viewOf(this.#filter.root);
  }
  get whatToShow() {
    return this.#filter.whatToShow;
  }
  get filter() {
    return this.#filter.callback;
  }
  get referenceNode() {
    return viewOf(this.#reference.node);
  }
  get pointerBeforeReferenceNode() {
    return this.#reference.before;
  }

  nextNode() {
    return this.#move(false);
  }
  previousNode() {
    return this.#move(true);
  }
  /** The standard keeps this for old code, and has it do nothing. */
  detach(): void {}

  #move(backwards: boolean): Node | null {
    this.#filter.checkIdle();
    const reference = this.#reference;
    const candidate = Object.assign(this.#candidate, reference);
    reference.watch();
    candidate.watch();
    for (;;) {
      const step = backwards ? preceding : following;
      const node = candidate.before === backwards ? step(candidate.node, candidate.root) : candidate.node;
      if (!node) return null;
      candidate.node = node;
      candidate.before = backwards;
      if (this.#filter.judge(node) !== ACCEPT) continue;
      Object.assign(reference, candidate);
      return viewOf(node);
    }
  }
}
