import { checkInternal, INTERNAL, toDictionary, toText } from "../idl.js";
import { type NodeList, staticNodeList } from "../lists/collections.js";
import { type Change, type Observer, register, type Registration } from "../tree/observers.js";
import type { TreeNode } from "../tree/tree-node.js";
import { type Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

export class MutationRecord {
  readonly #change: Change;
  #added: NodeList | undefined;
  #removed: NodeList | undefined;

  constructor(key: symbol, change: Change) {
    checkInternal(key);
    this.#change = change;
  }

  get type() {
    return this.#change.type;
  }
  get target() {
    return viewOf(this.#change.target);
  }
  get addedNodes() {
    return (this.#added ??= staticNodeList(this.#change.added ?? []));
  }
  get removedNodes() {
    return (this.#removed ??= staticNodeList(this.#change.removed ?? []));
  }
  get previousSibling() {
    return viewOf(this.#change.previous);
  }
  get nextSibling() {
    return viewOf(this.#change.next);
  }
  get attributeName() {
    return this.#change.name ?? null;
  }
  get attributeNamespace() {
    return this.#change.namespace ?? null;
  }
  get oldValue() {
    return this.#change.oldValue ?? null;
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

const pending = new Set<MutationObserver>();
let made = 0;

export class MutationObserver {
  readonly #callback: Callback;
  #changes: Change[] = [];
  readonly #order = made++;
  readonly #observed = new Map<TreeNode, Registration>();
  /** Removed nodes that are watched until the next delivery. */
  #followed: [TreeNode, Registration][] = [];

  readonly #observer: Observer = {
    take: (change) => {
      this.#changes.push(change);
      this.#schedule();
    },
    follow: (node, registration) => {
      const copy = { ...registration, source: registration.source ?? registration };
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
    const wanted = toOptions(options);
    const known = this.#observed.get(node);
    if (known) {
      known.options = wanted;
      unregister(this.#followed.filter(([, { source }]) => source === known));
      return;
    }
    const registration = { observer: this.#observer, options: wanted };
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

  /** One microtask serves all observers, oldest first. */
  #schedule(): void {
    if (pending.size === 0) {
      queueMicrotask(() => {
        const observers = [...pending].sort((one, other) => one.#order - other.#order);
        pending.clear();
        for (const observer of observers) observer.#deliver();
      });
    }
    pending.add(this);
  }

  #deliver(): void {
    unregister(this.#followed.splice(0));
    const document = this.#changes[0]?.target.document;
    try {
      if (document) this.#callback.call(this, this.takeRecords(), this);
    } catch (error) {
      document!.report(error);
    }
  }
}

function unregister(entries: [TreeNode, Registration][]): void {
  for (const [{ extra }, registration] of entries) {
    extra!.registrations = extra!.registrations!.filter((other) => other !== registration);
  }
}
