import type { TreeNode } from "../tree/tree-node.js";
import { elementBackFrom, elementFrom } from "../tree/walk.js";

/** One run of a selector over a tree that does not change meanwhile, and what the run has worked out. */
export class Search {
  readonly scope: TreeNode | null;
  #memos: Map<object, Map<TreeNode, number>> | undefined;

  constructor(scope: TreeNode | null) {
    this.scope = scope;
  }

  /** A table that `owner`, a part of the selector, may fill. */
  memo(owner: object): Map<TreeNode, number> {
    let memo = (this.#memos ??= new Map()).get(owner);
    if (!memo) this.#memos.set(owner, (memo = new Map()));
    return memo;
  }
}

export type Matcher = (element: TreeNode, search: Search) => boolean;

const NEAR = 12;

/**
 * Counts the siblings before an element, or after it, that pass `test` or, without one, are of its type.
 * Far from the edge it counts for all siblings at once, so that a search of them all is linear.
 */
export function siblingCounter(fromEnd: boolean, test?: Matcher, near = NEAR) {
  const outward = (node: TreeNode) => (fromEnd ? elementFrom(node.next) : elementBackFrom(node.previous));
  const inward = (node: TreeNode) => (fromEnd ? elementBackFrom(node.previous) : elementFrom(node.next));
  const typeOf = ({ name }: TreeNode) => name.tag || `${name.localName} ${name.namespace}`;

  return function count(element: TreeNode, search: Search): number {
    let found = 0;
    let sibling = outward(element);
    for (let steps = 0; sibling !== null && steps < near; steps++, sibling = outward(sibling)) {
      if (test ? test(sibling, search) : typeOf(sibling) === typeOf(element)) found++;
    }
    if (sibling === null) return found;
    const memo = search.memo(count);
    if (!memo.has(element)) {
      const counts = new Map<string, number>();
      const { first, last } = element.parent!;
      for (let at = fromEnd ? elementBackFrom(last) : elementFrom(first); at !== null; at = inward(at)) {
        const group = test ? "" : typeOf(at);
        const before = counts.get(group) ?? 0;
        memo.set(at, before);
        if (!test || test(at, search)) counts.set(group, before + 1);
      }
    }
    return memo.get(element)!;
  };
}
