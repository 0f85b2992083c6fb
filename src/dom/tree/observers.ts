// Tells mutation observers of the changes that they asked for.
import { extraOf, type TreeNode } from "./tree-node.js";

export interface Change {
  readonly type: "attributes" | "characterData" | "childList";
  readonly target: TreeNode;
  readonly added?: readonly TreeNode[];
  readonly removed?: readonly TreeNode[];
  readonly previous?: TreeNode | null;
  readonly next?: TreeNode | null;
  readonly name?: string;
  readonly namespace?: string | null;
  readonly oldValue?: string | null;
}

export interface Observer {
  take(change: Change): void;
  /** Keeps watching a removed node until the next delivery. */
  follow(node: TreeNode, registration: Registration): void;
}

export interface Registration {
  readonly observer: Observer;
  options: MutationObserverInit;
  /** The registration that this one continues on a removed node. */
  readonly source?: Registration;
}

export function register(node: TreeNode, registration: Registration): void {
  (extraOf(node).registrations ??= []).push(registration);
  node.document.observed = true;
}

function wants({ options }: Registration, change: Change): boolean {
  if (!options[change.type]) return false;
  if (change.type !== "attributes" || !options.attributeFilter) return true;
  return change.namespace === null && options.attributeFilter.includes(change.name!);
}

export function announce(change: Change): void {
  const wantsOldValue = new Map<Observer, boolean | undefined>();
  for (let node: TreeNode | null = change.target; node; node = node.parent) {
    for (const registration of node.extra?.registrations ?? []) {
      const { observer, options } = registration;
      if ((node !== change.target && !options.subtree) || !wants(registration, change)) continue;
      const old = change.type === "attributes" ? options.attributeOldValue : options.characterDataOldValue;
      wantsOldValue.set(observer, wantsOldValue.get(observer) || old);
    }
  }
  for (const [observer, old] of wantsOldValue) observer.take(old ? change : { ...change, oldValue: null });
}

export function followRemoved(node: TreeNode, parent: TreeNode): void {
  for (let ancestor: TreeNode | null = parent; ancestor; ancestor = ancestor.parent) {
    for (const registration of ancestor.extra?.registrations ?? []) {
      if (registration.options.subtree) registration.observer.follow(node, registration);
    }
  }
}
