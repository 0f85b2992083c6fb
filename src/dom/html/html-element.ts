// HTMLElement, SVGElement and MathMLElement.
import { ACTIVATE, fire, type EventTarget } from "../events/event-target.js";
import { FocusEvent } from "../events/event-types.js";
import { defineHandlers, ELEMENT_EVENTS } from "../events/handlers.js";
import { beforeFirstNode, defineAccessor, mixIn, toText, toTextOrEmpty } from "../idl.js";
import { datasetOf } from "../lists/dataset.js";
import { styleOf } from "../lists/style.js";
import { Element } from "../nodes/element.js";
import { nodeOf } from "../nodes/node.js";
import { kept, viewOf } from "../nodes/view.js";
import { lowerCase, words } from "../tree/ascii.js";
import { has, setValue, valueOf } from "../tree/attributes.js";
import { isDisabled, isTag } from "../tree/controls.js";
import { replaceAll } from "../tree/mutation.js";
import { elementNames } from "../tree/name.js";
import { runReactions } from "../tree/reactions.js";
import { createElement, createNode, FRAGMENT, link, TEXT, TreeNode } from "../tree/tree-node.js";
import { isConnected, textOf } from "../tree/walk.js";
import { activate, click, isControl } from "./activation.js";
import { constructCustom } from "./custom-elements.js";
import { parseInteger, reflect } from "./reflect.js";

const isTabStop = (element: TreeNode) =>
  isControl(element) || isTag("a", "area", "iframe", "summary")(element);

function canFocus(element: TreeNode): boolean {
  const byNature = isTag("a", "area")(element) ? has(element, "href") : isTabStop(element);
  return (
    (byNature || has(element, "tabindex") || has(element, "contenteditable")) &&
    !isDisabled(element) &&
    isConnected(element)
  );
}

function moveFocus(from: TreeNode | undefined, to: TreeNode | undefined): void {
  const announce = (target: TreeNode, other: TreeNode | undefined, type: string, bubbling: string) => {
    const init = { composed: true, relatedTarget: viewOf(other) };
    fire(viewOf(target), new FocusEvent(type, init));
    fire(viewOf(target), new FocusEvent(bubbling, { ...init, bubbles: true }));
  };
  const { document } = (from ?? to)!;
  document.focused = undefined;
  if (from) announce(from, to, "blur", "focusout");
  // A listener may have moved the focus itself.
  if (!to || document.focused || !canFocus(to)) return;
  document.focused = to;
  announce(to, from, "focus", "focusin");
}

/** What elements of all three namespaces have. */
class Styled {
  get dataset() {
    return kept(nodeOf(this), "dataset", datasetOf);
  }
  get style(): { cssText: string } {
    return kept(nodeOf(this), "style", styleOf);
  }
  set style(text: unknown) {
    this.style.cssText = text as string;
  }
  get tabIndex() {
    const given = parseInteger(valueOf(nodeOf(this), "tabindex"));
    return Number.isNaN(given) ? (isTabStop(nodeOf(this)) ? 0 : -1) : given;
  }
  set tabIndex(index) {
    setValue(nodeOf(this), "tabindex", String(index | 0));
  }

  focus(): void {
    const element = nodeOf(this);
    if (element.document.focused !== element && canFocus(element))
      moveFocus(element.document.focused, element);
  }

  blur(): void {
    const element = nodeOf(this);
    if (element.document.focused === element) moveFocus(element, undefined);
  }
}

export class HTMLElement extends Element {
  constructor(node: TreeNode) {
    if (!(node instanceof TreeNode))
      return constructCustom(new.target as unknown as new () => object) as HTMLElement;
    super(node);
  }

  get hidden(): boolean | string {
    const value = valueOf(nodeOf(this), "hidden");
    return value !== undefined && (lowerCase(value) === "until-found" ? "until-found" : true);
  }
  set hidden(value) {
    const untilFound = typeof value === "string" && lowerCase(value) === "until-found";
    setValue(nodeOf(this), "hidden", untilFound ? "until-found" : value ? "" : null);
  }
  get contentEditable() {
    const value = lowerCase(valueOf(nodeOf(this), "contenteditable") ?? "inherit") || "true";
    return ["true", "false", "plaintext-only"].includes(value) ? value : "inherit";
  }
  set contentEditable(value) {
    setValue(nodeOf(this), "contenteditable", toText(value) === "inherit" ? null : lowerCase(toText(value)));
  }
  get draggable() {
    const element = nodeOf(this);
    const value = lowerCase(valueOf(element, "draggable") ?? "");
    const byNature = element.name.tag === "img" || (element.name.tag === "a" && has(element, "href"));
    return value === "true" || (value !== "false" && byNature);
  }
  set draggable(value) {
    setValue(nodeOf(this), "draggable", String(Boolean(value)));
  }
  get offsetParent() {
    return null;
  }

  /** Nothing is rendered, and so by the standard this reads as `textContent`. */
  get innerText() {
    return textOf(nodeOf(this));
  }
  set innerText(text) {
    const element = nodeOf(this);
    const { document } = element;
    const lines = createNode(FRAGMENT, document);
    for (const [index, line] of toTextOrEmpty(text)
      .split(/\r\n?|\n/)
      .entries()) {
      if (index > 0) link(createElement(document, elementNames.get("br")), lines, null);
      if (line) link(createNode(TEXT, document, line), lines, null);
    }
    replaceAll(lines, element);
    runReactions();
  }

  click(): void {
    click(nodeOf(this));
  }

  override [ACTIVATE](clicked: EventTarget) {
    return activate(nodeOf(this), nodeOf(clicked));
  }
}

export class SVGElement extends Element {}
export class SVGSVGElement extends SVGElement {}
export class SVGAElement extends SVGElement {}
export class MathMLElement extends Element {}
for (const type of [HTMLElement, SVGElement, MathMLElement]) mixIn(type, Styled);

beforeFirstNode(() => {
  for (const type of [HTMLElement, SVGElement, MathMLElement]) {
    reflect(type, { text: "nonce", flag: "autofocus" });
    defineHandlers(type, ELEMENT_EVENTS);
  }
  reflect(HTMLElement, {
    text: "title lang accessKey inputMode enterKeyHint",
    flag: "inert",
    choice: { dir: "- ltr rtl auto" },
  });
  for (const name of words("offsetTop offsetLeft offsetWidth offsetHeight"))
    defineAccessor(HTMLElement, name, () => 0);
  reflect(SVGAElement, { text: "rel", tokens: "relList" });
  reflect(Element, {
    text: "slot",
    tokens: "part",
    nullable: `role ariaAtomic ariaAutoComplete ariaBusy ariaChecked ariaColCount ariaColIndex ariaColSpan ariaCurrent
    ariaDescription ariaDisabled ariaExpanded ariaHasPopup ariaHidden ariaInvalid ariaKeyShortcuts ariaLabel ariaLevel
    ariaLive ariaModal ariaMultiLine ariaMultiSelectable ariaOrientation ariaPlaceholder ariaPosInSet ariaPressed
    ariaReadOnly ariaRequired ariaRoleDescription ariaRowCount ariaRowIndex ariaRowSpan ariaSelected ariaSetSize
    ariaSort ariaValueMax ariaValueMin ariaValueNow ariaValueText`,
  });
});
