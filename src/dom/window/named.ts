// The elements that a window has as properties. These are real accessors, kept current as the page changes:
// behind a proxy, they would hide the built-in objects from a `node:vm` context made of the window.
import { descendants } from "../lists/collections.js";
import { viewOf } from "../nodes/view.js";
import { valueOf } from "../tree/attributes.js";
import { isTag } from "../tree/controls.js";
import type { DocumentState, TreeNode } from "../tree/tree-node.js";

const goesByName = isTag("embed", "form", "iframe", "img", "object");

function namesOf(element: TreeNode): string[] {
  if (element.attributes.length === 0) return [];
  const names = [valueOf(element, "id"), goesByName(element) && valueOf(element, "name")];
  return names.filter((name) => !!name) as string[];
}

/** A property that an assignment replaces with a plain one. */
export function defineReplaceable(
  holder: object,
  name: string,
  get: () => unknown,
  enumerable = false,
): void {
  const set = function (this: object, value: unknown) {
    Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
  };
  Object.defineProperty(holder, name, { get, set, enumerable, configurable: true });
}

export class NamedElements {
  readonly #document: DocumentState;
  /** The object in the window's prototype chain that has the properties. */
  readonly #holder: object;
  readonly #elements = new Map<string, Set<TreeNode>>();
  readonly #names = new Map<TreeNode, string[]>();

  constructor(document: DocumentState, holder: object) {
    this.#document = document;
    this.#holder = holder;
  }

  update(element: TreeNode, isInPage: boolean): void {
    for (const name of this.#names.get(element) ?? []) this.#drop(name, element);
    // A page cannot hide a member of the window or a global of the runtime, nor pose as a frame's index.
    const inherited = Object.getPrototypeOf(this.#holder);
    const isFree = (name: string) => !(name in inherited || name in globalThis || /^\d+$/.test(name));
    const names = isInPage ? namesOf(element).filter(isFree) : [];
    for (const name of names) this.#add(name, element);
    if (names.length > 0) this.#names.set(element, names);
    else this.#names.delete(element);
  }

  #add(name: string, element: TreeNode): void {
    if (!this.#elements.has(name)) {
      this.#elements.set(name, new Set());
      defineReplaceable(this.#holder, name, () => this.#valueOf(name));
    }
    this.#elements.get(name)!.add(element);
  }

  #drop(name: string, element: TreeNode): void {
    const elements = this.#elements.get(name);
    if (!elements?.delete(element) || elements.size > 0) return;
    this.#elements.delete(name);
    Reflect.deleteProperty(this.#holder, name);
  }

  #valueOf(name: string): unknown {
    const elements = [...this.#elements.get(name)!];
    const frame = elements.find(
      (element) => element.name.tag === "iframe" && valueOf(element, "name") === name,
    );
    if (frame) return this.#document.browsing!.documentIn(frame)?.window;
    if (elements.length === 1) return viewOf(elements[0]);
    return descendants(this.#document.node, (element) => namesOf(element).includes(name));
  }
}
