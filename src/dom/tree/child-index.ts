import { ELEMENT, extraOf, type TreeNode } from "./tree-node.js";
import { elementBackFrom, elementFrom } from "./walk.js";

/** What a live list reads from. */
export interface Indexed<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

/**
 * Numbers the children of a node, or those that are elements. It walks from the nearest of the two
 * ends and the last place read, so a loop over the children is linear even while it adds or removes them.
 */
export class ChildIndex implements Indexed<TreeNode> {
  length = 0;
  readonly #parent: TreeNode;
  readonly #elementsOnly: boolean;
  #node: TreeNode | null = null;
  #index = 0;

  constructor(parent: TreeNode, elementsOnly: boolean) {
    this.#parent = parent;
    this.#elementsOnly = elementsOnly;
    for (let child = this.#from(parent.first); child; child = this.#from(child.next)) this.length++;
  }

  at(index: number): TreeNode | undefined {
    if (index >= this.length) return undefined;
    const fromEnd = this.length - 1 - index;
    if (this.#node === null || Math.abs(index - this.#index) > Math.min(index, fromEnd)) {
      this.#node = index <= fromEnd ? this.#from(this.#parent.first) : this.#backFrom(this.#parent.last);
      this.#index = index <= fromEnd ? 0 : this.length - 1;
    }
    for (; this.#index < index; this.#index++) this.#node = this.#from(this.#node!.next);
    for (; this.#index > index; this.#index--) this.#node = this.#backFrom(this.#node!.previous);
    return this.#node!;
  }

  indexOf(child: TreeNode): number {
    let [back, ahead]: (TreeNode | null)[] = [child, child];
    let index: number | undefined;
    for (let steps = 0; index === undefined; steps++) {
      if (back === this.#node) index = this.#index + steps;
      else if (ahead === this.#node) index = this.#index - steps;
      else if (!(back = this.#backFrom(back!.previous))) index = steps;
      else if (!(ahead = this.#from(ahead!.next))) index = this.length - 1 - steps;
    }
    this.#node = child;
    return (this.#index = index);
  }

  added(child: TreeNode): void {
    if (this.#elementsOnly && child.type !== ELEMENT) return;
    this.length++;
    const next = this.#from(child.next);
    if (next === this.#node) this.#index++;
    else if (next !== null && this.#backFrom(child.previous) !== this.#node) this.#node = null;
  }

  /** Call it while `child` is still in place. */
  removing(child: TreeNode): void {
    if (this.#elementsOnly && child.type !== ELEMENT) return;
    this.length--;
    this.#node = child === this.#node ? this.#backFrom(child.previous) : null;
    this.#index--;
  }

  #from(node: TreeNode | null): TreeNode | null {
    return this.#elementsOnly ? elementFrom(node) : node;
  }

  #backFrom(node: TreeNode | null): TreeNode | null {
    return this.#elementsOnly ? elementBackFrom(node) : node;
  }
}

export const childIndexOf = (parent: TreeNode): ChildIndex =>
  (extraOf(parent).childNodes ??= new ChildIndex(parent, false));
