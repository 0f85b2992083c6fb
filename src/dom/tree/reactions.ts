// Custom element callbacks. A change queues them, and they run when the DOM call that made it is over,
// so that a callback never sees a tree that is half changed.
import { ELEMENT, extraOf, type TreeNode } from "./tree-node.js";
import { followingWithShadows } from "./walk.js";

export const CALLBACKS = [
  "connectedCallback",
  "disconnectedCallback",
  "adoptedCallback",
  "connectedMoveCallback",
  "attributeChangedCallback",
] as const;
export type Callback = (typeof CALLBACKS)[number];

export interface Definition {
  readonly name: string;
  readonly localName: string;
  readonly observed: ReadonlySet<string>;
  call(element: TreeNode, callback: Callback, values: readonly unknown[]): void;
  upgrade(element: TreeNode): void;
}

/** Empty between DOM calls. */
let waiting: TreeNode[] = [];

export function enqueue(element: TreeNode, reaction: () => void): void {
  (extraOf(element).reactions ??= []).push(reaction);
  waiting.push(element);
}

export function queueCallback(element: TreeNode, callback: Callback, ...values: unknown[]): void {
  const definition = element.extra?.definition;
  if (definition) enqueue(element, () => definition.call(element, callback, values));
}

/** The definition that `element` is waiting to be upgraded by. */
export function definitionFor(element: TreeNode): Definition | undefined {
  const { definitions } = element.document;
  if (!definitions || element.type !== ELEMENT || element.extra?.definition !== undefined) return undefined;
  const { tag } = element.name;
  const is = element.extra?.is ?? element.attributes.find(({ name }) => name.qualifiedName === "is")?.value;
  const definition = definitions.get(tag) ?? (is === undefined ? undefined : definitions.get(is));
  return definition?.localName === tag ? definition : undefined;
}

export function queueUpgrade(element: TreeNode): void {
  const definition = definitionFor(element);
  if (definition) enqueue(element, () => definition.upgrade(element));
}

export function queueUpgrades(root: TreeNode): void {
  if (!root.document.definitions) return;
  for (let node: TreeNode | null = root; node; node = followingWithShadows(node, root)) queueUpgrade(node);
}

/** Sets aside what is queued so far, so that a constructor's own DOM calls do not run it early. */
export function withReactionsHeld(run: () => void): void {
  const held = waiting;
  waiting = [];
  try {
    run();
  } finally {
    waiting = held;
  }
}

export function runReactions(): void {
  while (waiting.length > 0) {
    const elements = waiting;
    waiting = [];
    for (const element of elements) {
      const reactions = element.extra!.reactions!;
      while (reactions.length > 0) {
        try {
          reactions.shift()!();
        } catch (error) {
          element.document.report(error);
        }
      }
    }
  }
}
