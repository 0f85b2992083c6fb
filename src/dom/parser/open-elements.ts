import { IMPLIED_END } from "../tree/categories.js";
import type { TreeNode } from "../tree/tree-node.js";

/** As in Chromium: below this depth, an element is put beside its parent and not inside it. */
export const MAX_DEPTH = 512;

/** The steps of deep search that each opened element pays for. */
const CREDIT_PER_ELEMENT = 32;

/** What a search looks for: an HTML tag, a set of categories, or one element. */
export type Target = string | number | TreeNode;

/** The standard's stack of open elements. */
export class OpenElements {
  readonly items: TreeNode[] = [];
  /** The top of the stack, or the document while the stack is empty. */
  current: TreeNode;
  templates = 0;
  /** Nearly every block asks whether a paragraph is open, and mostly none is. */
  paragraphs = 0;
  readonly #document: TreeNode;
  #credit = 0;

  constructor(document: TreeNode) {
    this.current = this.#document = document;
  }

  push(element: TreeNode): void {
    this.items.push(element);
    this.current = element;
    this.#credit += CREDIT_PER_ELEMENT;
    this.#mark(element, true);
  }

  pop(): void {
    const { items } = this;
    this.#mark(items.pop()!, false);
    this.current = items.length > 0 ? items[items.length - 1]! : this.#document;
  }

  /** Pops the element at `index` and all above it. */
  popFrom(index: number): void {
    while (this.items.length > index) this.pop();
  }

  /** Removes `count` elements at `index`, and puts `element` there. */
  splice(index: number, count: number, element?: TreeNode): void {
    const removed = element ? this.items.splice(index, count, element) : this.items.splice(index, count);
    for (const each of removed) this.#mark(each, false);
    if (element) this.#mark(element, true);
    this.current = this.items.at(-1)!;
  }

  remove(element: TreeNode): void {
    if (element.open) this.splice(this.items.lastIndexOf(element), 1);
  }

  /**
   * The index of the topmost match, or -1 if an element of the categories `boundary` comes first.
   * A search always reaches `MAX_DEPTH` elements. Going further spends credit, which keeps parsing linear.
   */
  find(target: Target, boundary: number): number {
    const { items } = this;
    const free = items.length - MAX_DEPTH;
    const tag = typeof target === "string" ? target : undefined;
    const categories = typeof target === "number" ? target : 0;
    for (let index = items.length - 1; index >= 0; index--) {
      const element = items[index]!;
      const { name } = element;
      if (name.tag === tag || name.categories & categories || element === target) return index;
      if (name.categories & boundary || (index < free && !this.spend())) break;
    }
    return -1;
  }

  /** Pays for one step of a search below `MAX_DEPTH`. False if the search must give up. */
  spend(): boolean {
    if (this.#credit === 0) return false;
    this.#credit--;
    return true;
  }

  /** Pops up to and including the target, if it is in scope. */
  close(target: Target, boundary: number): boolean {
    const index = this.find(target, boundary);
    if (index >= 0) this.popFrom(index);
    return index >= 0;
  }

  /** The standard's "generate implied end tags". */
  closeImplied(except?: string): void {
    while (this.current.name.categories & IMPLIED_END && this.current.name.tag !== except) this.pop();
  }

  /** Pops until the current node is of these categories. */
  popTo(categories: number): void {
    while (!(this.current.name.categories & categories)) this.pop();
  }

  #mark(element: TreeNode, open: boolean): void {
    element.open = open;
    const { tag } = element.name;
    if (tag === "p") this.paragraphs += open ? 1 : -1;
    else if (tag === "template") this.templates += open ? 1 : -1;
  }
}
