import { checkInternal, INTERNAL, toDictionary, toText } from "../idl.js";
import { staticNodeList } from "../lists/collections.js";
import { type Change, type Observer, register, type Registration } from "../tree/observers.js";
import type { TreeNode } from "../tree/tree-node.js";
import { type Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

export class MutationRecord {
  readonly type;
  readonly target;
  readonly addedNodes;
  readonly removedNodes;
  readonly previousSibling;
  readonly nextSibling;
  readonly attributeName;
  readonly attributeNamespace;
  readonly oldValue;

  constructor(key: symbol, change: Change) {
    checkInternal(key);
    this.type = change.type;
    this.target = viewOf(change.target);
    this.addedNodes = staticNodeList(change.added ?? []);
    this.removedNodes = staticNodeList(change.removed ?? []);
    this.previousSibling = viewOf(change.previous);
    this.nextSibling = viewOf(change.next);
    this.attributeName = change.name ?? null;
    this.attributeNamespace = change.namespace ?? null;
    this.oldValue = change.oldValue ?? null;
  }
}

function toOptions(given: MutationObserverInit | undefined): MutationObserverInit {
  const options = { ...toDictionary(given) };
  const { attributeFilter, attributeOldValue, characterDataOldValue } = options;
  if (attributeFilter) options.attributeFilter = Array.from(attributeFilter, toText);
  options.attributes ??= attributeFilter !== undefined || attributeOldValue !== undefined;
  options.characterData ??= characterDataOldValue !== undefined;
  if (!options.childList && !options.attributes && !options.characterData) {
    throw new TypeError("Set at least one of childList, attributes and characterData.");
  }
  if (
    (!options.attributes && (attributeOldValue || attributeFilter)) ||
    (!options.characterData && characterDataOldValue)
  ) {
    throw new TypeError("The options ask for details of a kind of change that they turn off.");
  }
  return options;
}

type Callback = (records: MutationRecord[], observer: MutationObserver) => void;

export class MutationObserver {
  readonly #callback: Callback;
  #changes: Change[] = [];
  #scheduled = false;
  readonly #observed = new Map<TreeNode, Registration>();
  /** Removed nodes that are watched until the next delivery. */
  #followed: [TreeNode, Registration][] = [];

  readonly #observer: Observer = {
    take: (change) => {
      this.#changes.push(change);
      this.#schedule();
    },
    follow: (node, registration) => {
      const copy = { ...registration };
      register(node, copy);
      this.#followed.push([node, copy]);
      this.#schedule();
    },
  };

  constructor(callback: Callback) {
    if (typeof callback !== "function") throw new TypeError("A MutationObserver needs a function to call.");
    this.#callback = callback;
  }

  observe(target: Node, options: MutationObserverInit | undefined = undefined): void {
    const node = nodeOf(target);
    const registration = { observer: this.#observer, options: toOptions(options) };
    if (this.#observed.has(node)) unregister([[node, this.#observed.get(node)!]]);
    this.#observed.set(node, registration);
    register(node, registration);
  }

  disconnect(): void {
    unregister([...this.#observed, ...this.#followed.splice(0)]);
    this.#observed.clear();
    this.#changes = [];
  }

  takeRecords(): MutationRecord[] {
    return this.#changes.splice(0).map((change) => new MutationRecord(INTERNAL, change));
  }

  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      unregister(this.#followed.splice(0));
      const document = this.#changes[0]?.target.document;
      try {
        if (document) this.#callback.call(this, this.takeRecords(), this);
      } catch (error) {
        document!.report(error);
      }
    });
  }
}

function unregister(entries: [TreeNode, Registration][]): void {
  for (const [{ extra }, registration] of entries) {
    extra!.registrations = extra!.registrations!.filter((other) => other !== registration);
  }
}
