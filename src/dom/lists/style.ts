// `element.style`, a view of the `style` attribute.
import { checkInternal, defineIteration, INTERNAL, toText, toTextOrEmpty, toUnsigned } from "../idl.js";
import { lowerCase } from "../tree/ascii.js";
import { setValue, valueOf } from "../tree/attributes.js";
import type { TreeNode } from "../tree/tree-node.js";
import { toDashes } from "./dataset.js";
import {
  type Declaration,
  formatDeclarations,
  isPropertyName,
  parseDeclarations,
  parseValue,
  propertyName,
} from "./declarations.js";
import { indexIn } from "./legacy-object.js";

class InlineStyle {
  readonly #element: TreeNode;
  #text = "";
  #declarations = new Map<string, Declaration>();

  constructor(element: TreeNode) {
    this.#element = element;
  }

  read(): Map<string, Declaration> {
    const text = valueOf(this.#element, "style") ?? "";
    if (text !== this.#text) this.#declarations = parseDeclarations((this.#text = text));
    return this.#declarations;
  }

  write(declarations: Map<string, Declaration>): void {
    this.#declarations = declarations;
    setValue(this.#element, "style", (this.#text = formatDeclarations(declarations)));
  }
}

const STYLE = Symbol("style");

export class CSSStyleDeclaration {
  readonly [STYLE]: InlineStyle;

  constructor(key: symbol, element: TreeNode) {
    checkInternal(key);
    this[STYLE] = new InlineStyle(element);
  }

  get cssText(): string {
    return formatDeclarations(this[STYLE].read());
  }

  set cssText(text) {
    this[STYLE].write(parseDeclarations(toTextOrEmpty(text)));
  }

  get length(): number {
    return this[STYLE].read().size;
  }

  get parentRule(): null {
    return null;
  }

  item(index: number): string {
    return [...this[STYLE].read().keys()][toUnsigned(index)] ?? "";
  }

  getPropertyValue(name: string): string {
    return this[STYLE].read().get(propertyName(toText(name)))?.value ?? "";
  }

  getPropertyPriority(name: string): string {
    return this[STYLE].read().get(propertyName(toText(name)))?.important ? "important" : "";
  }

  setProperty(name: string, text: string | null, priority: string | null = ""): void {
    name = propertyName(toText(name));
    text = toTextOrEmpty(text);
    if (text === "") return void this.removeProperty(name);
    const value = parseValue(text);
    const important = lowerCase(toTextOrEmpty(priority)) === "important";
    if (value === undefined || !isPropertyName(name) || (priority && !important)) return;
    this[STYLE].write(this[STYLE].read().set(name, { value, important }));
  }

  removeProperty(name: string): string {
    const value = this.getPropertyValue(name);
    const declarations = this[STYLE].read();
    if (declarations.delete(propertyName(toText(name)))) this[STYLE].write(declarations);
    return value;
  }
}
defineIteration(CSSStyleDeclaration, false);

/** The CSS property that a key such as `marginTop` stands for. */
function propertyFor(style: CSSStyleDeclaration, key: string | symbol): string | undefined {
  if (typeof key === "symbol" || key in style || !/^-?[a-z][-a-z]*$/i.test(key)) return undefined;
  return key === "cssFloat" ? "float" : toDashes(key).replace(/^webkit-/, "-webkit-");
}

const handler: ProxyHandler<CSSStyleDeclaration> = {
  get(style, key) {
    if (indexIn(key) >= 0) return style.item(indexIn(key)) || undefined;
    const property = propertyFor(style, key);
    return property ? style.getPropertyValue(property) : Reflect.get(style, key);
  },
  set(style, key, value) {
    const property = propertyFor(style, key);
    if (!property) return Reflect.set(style, key, value);
    // A browser drops "undefined" as it does any value that the property does not take.
    if (value !== undefined) style.setProperty(property, value);
    return true;
  },
  has: (style, key) => key in style || propertyFor(style, key) !== undefined,
};

export const styleOf = (element: TreeNode) => new Proxy(new CSSStyleDeclaration(INTERNAL, element), handler);
