// A window's registry of custom elements, and their construction.
import { checkInternal, toDictionary, toText } from "../idl.js";
import { type Node, nodeOf } from "../nodes/node.js";
import { viewOf, type ViewType, viewTypeOf } from "../nodes/view.js";
import { isCustomName } from "../tree/name-rules.js";
import { elementNames } from "../tree/name.js";
import {
  type Callback,
  CALLBACKS,
  type Definition,
  definitionFor,
  queueCallback,
  queueUpgrade,
  queueUpgrades,
  runReactions,
  withReactionsHeld,
} from "../tree/reactions.js";
import { createElement, type DocumentState, extraOf, type TreeNode } from "../tree/tree-node.js";
import { followingWithShadows, isConnected } from "../tree/walk.js";

type Constructor = (new () => object) & { observedAttributes?: Iterable<string> };

/** The upgrades under way, innermost last. Empty between DOM calls. */
const upgrading: { definition: CustomDefinition; element: TreeNode | null }[] = [];

/** For `new MyElement()`: the definition that was last made of each class. */
const definitionsByClass = new WeakMap<object, CustomDefinition>();

class CustomDefinition implements Definition {
  readonly name: string;
  readonly localName: string;
  readonly type: Constructor;
  readonly document: DocumentState;
  readonly observed: Set<string>;
  readonly #callbacks = new Map<Callback, (...values: unknown[]) => void>();

  constructor(name: string, localName: string, type: Constructor, document: DocumentState) {
    this.name = name;
    this.localName = localName;
    this.type = type;
    this.document = document;
    const { prototype } = type;
    if (Object(prototype) !== prototype)
      throw new TypeError("A custom element's prototype must be an object.");
    for (const callbackName of CALLBACKS) {
      const callback = prototype[callbackName];
      if (typeof callback === "function") this.#callbacks.set(callbackName, callback);
      else if (callback !== undefined) throw new TypeError(`${callbackName} must be a function.`);
    }
    const observed = this.#callbacks.has("attributeChangedCallback") ? type.observedAttributes : undefined;
    this.observed = new Set([...(observed ?? [])].map(toText));
  }

  call(element: TreeNode, callback: Callback, values: readonly unknown[]): void {
    if (callback === "connectedMoveCallback" && !this.#callbacks.has(callback)) {
      this.call(element, "disconnectedCallback", []);
      return this.call(element, "connectedCallback", []);
    }
    const given =
      callback === "adoptedCallback" ? (values as TreeNode[]).map((node) => viewOf(node)) : values;
    this.#callbacks.get(callback)?.apply(element.view, given as unknown[]);
  }

  upgrade(element: TreeNode): void {
    const extra = extraOf(element);
    if (extra.definition !== undefined) return;
    // Queued now and run after the constructor, which sees the element as not yet custom.
    extra.definition = this;
    withReactionsHeld(() => {
      for (const { name, value } of element.attributes) {
        if (!this.observed.has(name.localName)) continue;
        queueCallback(element, "attributeChangedCallback", name.localName, null, value, name.namespace);
      }
      if (isConnected(element)) queueCallback(element, "connectedCallback");
    });
    extra.definition = null;
    upgrading.push({ definition: this, element });
    try {
      if (new this.type() !== element.view)
        throw new TypeError("A custom element's constructor must return itself.");
      extra.definition = this;
    } catch (error) {
      extra.reactions?.splice(0);
      throw error;
    } finally {
      upgrading.pop();
    }
  }
}

/** What `super()` returns in a custom element: the element being upgraded, or else a new one. */
export function constructCustom(type: Constructor): Node {
  const upgrade = upgrading.findLast(({ definition }) => definition.type === type);
  const definition = upgrade?.definition ?? definitionsByClass.get(type);
  if (!definition)
    throw new TypeError("Illegal constructor. Define the class with customElements.define first.");
  // Once the upgrade has its element, a further call is a constructor making another of its kind.
  const element =
    upgrade?.element ?? createElement(definition.document, elementNames.get(definition.localName));
  if (upgrade?.element) upgrade.element = null;
  else
    element.extra = {
      definition,
      is: definition.name === definition.localName ? undefined : definition.name,
    };
  const Base: ViewType = viewTypeOf(element);
  if (!(type.prototype instanceof Base))
    throw new TypeError(`<${definition.name}> must extend ${Base.name}.`);
  return Object.setPrototypeOf(viewOf(element), type.prototype);
}

const badName = (name: string) =>
  new DOMException(
    `"${name}" is not a custom element name, which is in lower case and has a hyphen.`,
    "SyntaxError",
  );
const unsupported = (message: string) => new DOMException(message, "NotSupportedError");

export class CustomElementRegistry {
  readonly #document: DocumentState;
  readonly #definitions = new Map<string, CustomDefinition>();
  readonly #awaited = new Map<string, { promise: Promise<Constructor>; resolve(type: Constructor): void }>();

  constructor(key: symbol, document: DocumentState) {
    checkInternal(key);
    this.#document = document;
  }

  define(name: string, type: Constructor, options: ElementDefinitionOptions | null = {}): void {
    name = toText(name);
    if (typeof type !== "function") throw new TypeError("A custom element is defined by a class.");
    if (!isCustomName(name)) throw badName(name);
    if (this.#definitions.has(name)) throw unsupported(`"${name}" is defined already.`);
    if (this.getName(type)) throw unsupported(`This class is defined already, as "${this.getName(type)}".`);
    const base = toDictionary(options).extends;
    const document = this.#document;
    if (base !== undefined) {
      const { name: typeName } = viewTypeOf(createElement(document, elementNames.get(toText(base))));
      if (isCustomName(base) || typeName === "HTMLUnknownElement")
        throw unsupported(`"${base}" is not a built-in element.`);
    }
    const definition = new CustomDefinition(name, base ?? name, type, document);
    this.#definitions.set(name, definition);
    definitionsByClass.set(type, definition);
    document.definitions = this.#definitions;
    document.hasCustomElements = true;
    for (let at: TreeNode | null = document.node; at; at = followingWithShadows(at, document.node)) {
      if (definitionFor(at) === definition) queueUpgrade(at);
    }
    this.#awaited.get(name)?.resolve(type);
    runReactions();
  }

  get(name: string): Constructor | undefined {
    return this.#definitions.get(toText(name))?.type;
  }

  getName(type: Constructor): string | null {
    return [...this.#definitions.values()].find((definition) => definition.type === type)?.name ?? null;
  }

  whenDefined(name: string): Promise<Constructor> {
    name = toText(name);
    if (!isCustomName(name)) return Promise.reject(badName(name));
    if (this.#definitions.has(name)) return Promise.resolve(this.get(name)!);
    if (!this.#awaited.has(name)) {
      let resolve!: (type: Constructor) => void;
      const promise = new Promise<Constructor>((settle) => (resolve = settle));
      this.#awaited.set(name, { promise, resolve });
    }
    return this.#awaited.get(name)!.promise;
  }

  upgrade(root: Node): void {
    queueUpgrades(nodeOf(root));
    runReactions();
  }
}
