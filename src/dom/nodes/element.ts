import { defineAccessor, mixIn, toDictionary, toKeyword, toText } from "../idl.js";
import { type DOMTokenList, tokenListOf } from "../lists/token-list.js";
import { selectorTest } from "../selectors/query.js";
import { words } from "../tree/ascii.js";
import { setValue, valueOf } from "../tree/attributes.js";
import { attachShadow, isClosed } from "../tree/shadow.js";
import { closest } from "../tree/walk.js";
import { ElementAttributes } from "./element-attributes.js";
import { ElementExtras, rename } from "./element-extras.js";
import { ElementMarkup } from "./element-markup.js";
import { ChildNode, ElementSiblings, LookupByName, Named, ParentNode, Slottable } from "./mixins.js";
import { nameOf, Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

export function emptyBox() {
  const box = { x: 0, y: 0, width: 0, height: 0, top: 0, right: 0, bottom: 0, left: 0 };
  return { ...box, toJSON: () => box };
}

export class Element extends Node {
  get tagName() {
    return nameOf(nodeOf(this));
  }
  /** Beyond the standard: renames the element. */
  set tagName(name) {
    rename(nodeOf(this), toText(name));
  }
  get id() {
    return valueOf(nodeOf(this), "id") ?? "";
  }
  set id(value) {
    setValue(nodeOf(this), "id", toText(value));
  }
  get className() {
    return valueOf(nodeOf(this), "class") ?? "";
  }
  set className(value) {
    setValue(nodeOf(this), "class", toText(value));
  }
  get classList(): DOMTokenList {
    return tokenListOf(nodeOf(this), "class");
  }
  set classList(value: unknown) {
    setValue(nodeOf(this), "class", toText(value));
  }
  get shadowRoot() {
    const root = nodeOf(this).extra?.shadowRoot;
    return root && !isClosed(root) ? viewOf(root) : null;
  }

  attachShadow(init: ShadowRootInit): Node {
    const { clonable, delegatesFocus, mode, serializable, slotAssignment = "named" } = toDictionary(init);
    return viewOf(
      attachShadow(nodeOf(this), {
        mode: toKeyword("mode", mode, ["open", "closed"]),
        slotAssignment: toKeyword("slotAssignment", slotAssignment, ["named", "manual"]),
        clonable: Boolean(clonable),
        delegatesFocus: Boolean(delegatesFocus),
        serializable: Boolean(serializable),
      }),
    );
  }

  matches(selectors: string): boolean {
    const element = nodeOf(this);
    return selectorTest(toText(selectors), element)(element);
  }

  webkitMatchesSelector(selectors: string): boolean {
    return this.matches(selectors);
  }

  closest(selectors: string): Node | null {
    const element = nodeOf(this);
    return viewOf(closest(element, selectorTest(toText(selectors), element)));
  }

  // There is no layout: every box is empty, and nothing scrolls.

  getBoundingClientRect() {
    return emptyBox();
  }

  getClientRects(): never[] {
    return [];
  }

  scroll(): void {}
  scrollTo(): void {}
  scrollBy(): void {}
  scrollIntoView(): void {}
}
mixIn(
  Element,
  Named,
  ParentNode,
  ChildNode,
  ElementSiblings,
  Slottable,
  LookupByName,
  ElementAttributes,
  ElementMarkup,
  ElementExtras,
);

const zero = () => 0;
for (const name of words("clientTop clientLeft clientWidth clientHeight scrollWidth scrollHeight")) {
  defineAccessor(Element, name, zero);
}
for (const name of ["scrollTop", "scrollLeft"]) defineAccessor(Element, name, zero, () => {});
