// The standard's list of active formatting elements, and the repair of misnested ones.
import { copyAttributes, sameAttributes } from "../tree/attributes.js";
import { SCOPE, SPECIAL } from "../tree/categories.js";
import { createElement, link, type TreeNode, unlink } from "../tree/tree-node.js";
import type { Builder } from "./builder.js";

/** The most unclosed formatting elements that are remembered at once. The oldest is forgotten first. */
const MAX_ACTIVE = 128;

const copyOf = ({ document, name, attributes }: TreeNode) =>
  createElement(document, name, copyAttributes(attributes));

export class FormattingElements {
  /** The entries after the last marker. */
  #active: TreeNode[] = [];
  readonly #behindMarkers: TreeNode[][] = [];
  readonly #builder: Builder;
  /** Reopening can make a tree that is quadratic in its markup, so it has a budget. */
  #reopensLeft: number;

  constructor(builder: Builder, inputLength: number) {
    this.#builder = builder;
    this.#reopensLeft = 10_000 + (inputLength >> 1);
  }

  pushMarker(): void {
    this.#behindMarkers.push(this.#active);
    this.#active = [];
  }

  clearToMarker(): void {
    this.#active = this.#behindMarkers.pop() ?? [];
  }

  add(element: TreeNode): void {
    const active = this.#active;
    if (active.length >= 3) {
      let alike = 0;
      const third = active.findLastIndex(
        (other) => other.name.tag === element.name.tag && sameAttributes(other, element) && ++alike === 3,
      );
      if (third >= 0) active.splice(third, 1);
      else if (active.length === MAX_ACTIVE) active.shift();
    }
    active.push(element);
  }

  find(tag: string): TreeNode | undefined {
    const active = this.#active;
    for (let index = active.length - 1; index >= 0; index--) {
      if (active[index]!.name.tag === tag) return active[index];
    }
    return undefined;
  }

  remove(element: TreeNode): void {
    const index = this.#active.lastIndexOf(element);
    if (index >= 0) this.#active.splice(index, 1);
  }

  /** The standard's "reconstruct the active formatting elements". */
  reopen(): void {
    const active = this.#active;
    let index = active.length;
    while (index > 0 && !active[index - 1]!.open) index--;
    for (; index < active.length; index++) {
      const { name, attributes } = active[index]!;
      if (this.#reopensLeft-- <= 0) active.length = index;
      else active[index] = this.#builder.open({ name, attributes: copyAttributes(attributes) });
    }
  }

  /** The standard's "adoption agency algorithm". */
  close(tag: string): void {
    const { stack } = this.#builder;
    const active = this.#active;
    if (stack.current.name.tag === tag) {
      const innermost = active.length > 0 && active[active.length - 1] === stack.current;
      if (innermost) active.pop();
      if (innermost || !active.includes(stack.current)) return stack.pop();
    }
    for (let round = 0; round < 8; round++) {
      const element = this.find(tag);
      if (!element) return void stack.close(tag, SPECIAL);
      if (!element.open) return this.remove(element);
      const index = stack.find(element, SCOPE);
      if (index < 0) return;
      let blockIndex = index + 1;
      while (blockIndex < stack.items.length && !(stack.items[blockIndex]!.name.categories & SPECIAL))
        blockIndex++;
      if (blockIndex === stack.items.length) {
        stack.popFrom(index);
        return this.remove(element);
      }
      this.#moveBlockOut(index, blockIndex);
    }
  }

  /** Turns `<b><i><p>text` into `<b><i></i></b><i><p><b>text`. */
  #moveBlockOut(index: number, blockIndex: number): void {
    const { stack } = this.#builder;
    const active = this.#active;
    const element = stack.items[index]!;
    const block = stack.items[blockIndex]!;
    let bookmark: TreeNode | undefined;
    let moved = block;
    for (let at = blockIndex - 1, step = 1; at > index; at--, step++) {
      const between = stack.items[at]!;
      if (step > 3) this.remove(between);
      const entry = active.indexOf(between);
      const copy = entry < 0 ? undefined : copyOf(between);
      stack.splice(at, 1, copy);
      if (!copy) continue;
      active[entry] = copy;
      bookmark ??= copy;
      unlink(moved);
      link(moved, copy, null);
      moved = copy;
    }
    unlink(moved);
    this.#builder.place(moved, stack.items[index - 1]!);

    const copy = copyOf(element);
    for (let child; (child = block.first);) {
      unlink(child);
      link(child, copy, null);
    }
    link(copy, block, null);
    active.splice(active.indexOf(bookmark ?? element) + 1, 0, copy);
    this.remove(element);
    stack.splice(index, 1);
    stack.splice(stack.items.indexOf(block, index) + 1, 0, copy);
  }
}
