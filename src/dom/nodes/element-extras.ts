// What an element has beyond the standard, under the names that node-html-parser gave them.
import { toText } from "../idl.js";
import { findAttribute, ignoresCase, removeAttribute, shownName } from "../tree/attributes.js";
import { insert } from "../tree/mutation.js";
import { checkName, isCustomName } from "../tree/name-rules.js";
import { elementNames, Name } from "../tree/name.js";
import { queueUpgrade, runReactions } from "../tree/reactions.js";
import { escapedValue } from "../tree/serialize.js";
import { type Attribute, contentOf, type TreeNode } from "../tree/tree-node.js";
import { childrenOf } from "../tree/walk.js";
import { setAttribute } from "./element-attributes.js";
import { nodeOf } from "./node.js";
import { viewOf, viewTypeOf } from "./view.js";

/** An undecoded value, which is safe between double quotes. */
const rawValue = (element: TreeNode, { raw, value }: Attribute): string =>
  raw?.replaceAll('"', "&quot;") ?? escapedValue(element, value);

/** The element stays the same object, with its attributes, children and listeners. */
export function rename(element: TreeNode, tagName: string): void {
  checkName("element", tagName);
  if (element.extra?.definition) {
    throw new DOMException(
      "A custom element that is upgraded cannot be renamed. Replace it.",
      "NotSupportedError",
    );
  }
  if (element.extra?.shadowRoot)
    throw new DOMException(
      "An element with a shadow root cannot be renamed. Replace it.",
      "NotSupportedError",
    );
  const oldContent = contentOf(element);
  const { namespace, prefix } = element.name;
  element.name =
    ignoresCase(element) && !prefix ? elementNames.get(tagName) : new Name(namespace, prefix, tagName);
  for (const node of [element, ...childrenOf(element)]) node.end = 0;
  element.document.version++;
  element.document.browsing?.moved(element);
  Object.setPrototypeOf(viewOf(element), viewTypeOf(element).prototype);
  // A template keeps its content apart from its children.
  const content = contentOf(element);
  if (content !== oldContent) for (const child of childrenOf(oldContent)) insert(child, content, null);
  if (isCustomName(element.name.tag)) queueUpgrade(element);
  runReactions();
}

export class ElementExtras {
  get rawTagName(): string {
    return nodeOf(this).name.written;
  }

  get attrs(): Record<string, string> {
    const element = nodeOf(this);
    return Object.fromEntries(element.attributes.map((each) => [shownName(element, each), each.value]));
  }

  get rawAttributes(): Record<string, string> {
    const element = nodeOf(this);
    return Object.fromEntries(
      element.attributes.map((each) => [each.name.written, each.raw ?? rawValue(element, each)]),
    );
  }

  get rawAttrs(): string {
    const element = nodeOf(this);
    return element.attributes.map((each) => `${each.name.written}="${rawValue(element, each)}"`).join(" ");
  }

  setAttributes(attributes: Record<string, unknown>): void {
    const element = nodeOf(this);
    if (Object(attributes) !== attributes)
      throw new TypeError("setAttributes takes an object of names and values.");
    // All are checked first, so that a bad name leaves the element as it was.
    const wanted = Object.entries(attributes)
      .filter(([, value]) => value != null)
      .map(([name, value]) => [checkName("attribute", name), toText(value)] as const);
    const staying = new Set(wanted.map(([name]) => findAttribute(element, name)));
    for (const attribute of element.attributes.toReversed()) {
      if (!staying.has(attribute) && element.attributes.lastIndexOf(attribute) >= 0)
        removeAttribute(element, attribute);
    }
    for (const [name, value] of wanted) setAttribute(element, name, value);
  }
}
