import type { Child, H, Props } from "../viewport/kit.js";
import { dashed } from "./slots.js";

/** Nodes that something other than `h` makes: a template's copy, or the application's own. */
export interface Content {
  nodes: Node[];
  /** Shows another input in the same nodes. Without it, the content is made anew. */
  update?(input: unknown): void;
}

export type Markup =
  | { tag: string; props: Props | null; children: Child<Markup>[] }
  /** Left alone for as long as `from` and `input` stay the same. */
  | { tag?: undefined; from: unknown; input: unknown; make(): Content };

export const h: H<Markup> = (tag, props, ...children) => ({ tag, props, children });

interface Rendered extends Content {
  markup: Markup | string;
  position: number;
  children?: Children;
}

/** What was rendered into an element, by key. */
export type Children = Map<string, Rendered>;

const NAMES: Record<string, string> = { className: "class", tabIndex: "tabindex" };
const NONE: Props = {};
const handlers = /* @__PURE__ */ new WeakMap<EventTarget, Props>();

function dispatch(this: EventTarget, event: Event): void {
  const props = handlers.get(this)!;
  const name = Object.keys(props).find((name) => name.toLowerCase() === `on${event.type}`);
  (props[name!] as EventListener | undefined)?.(event);
}

function eachChange(old: Props, next: Props, apply: (name: string, value: unknown) => void): void {
  for (const name in old) if (!(name in next) && old[name] !== undefined) apply(name, undefined);
  for (const name in next) if (next[name] !== old[name]) apply(name, next[name]);
}

/** Styles go through the style object, which a strict Content-Security-Policy allows. */
export function patchProps(element: HTMLElement, old: Props, next: Props): void {
  if (handlers.has(element)) handlers.set(element, next);
  eachChange(old, next, (name, value) => {
    if (name === "style") {
      eachChange((old.style ?? NONE) as Props, (value ?? NONE) as Props, (property, text) => {
        element.style.setProperty(dashed(property), `${text ?? ""}`);
      });
    } else if (/^on[A-Z]/.test(name)) {
      handlers.set(element, next);
      element.addEventListener(name.slice(2).toLowerCase(), dispatch);
    } else if (name !== "key") {
      const isAbsent = value == null || (value === false && !name.includes("-"));
      if (isAbsent) element.removeAttribute(NAMES[name] ?? name);
      else element.setAttribute(NAMES[name] ?? name, value === true && !name.includes("-") ? "" : `${value}`);
    }
  });
}

/** The reader changes these too, and the attribute only sets where they start. A select needs its options first. */
function patchState(element: HTMLElement, props: Props | null): void {
  const control = element as HTMLInputElement;
  if (props?.value !== undefined && control.value !== props.value) control.value = props.value as string;
  if (props?.checked !== undefined) control.checked = props.checked as boolean;
}

function create(document: Document, markup: Markup | string): Rendered {
  const position = -1;
  if (typeof markup === "string") return { markup, position, nodes: [document.createTextNode(markup)] };
  if (markup.tag === undefined) return { markup, position, ...markup.make() };
  const element = document.createElement(markup.tag);
  patchProps(element, NONE, markup.props ?? NONE);
  const children = patchChildren(element, markup.children);
  patchState(element, markup.props);
  return { markup, position, nodes: [element], children };
}

/** Brings what is rendered up to date. False if it has to be made anew. */
function update(rendered: Rendered, markup: Markup | string): boolean {
  const old = rendered.markup;
  const node = rendered.nodes[0];
  if (old === markup) return true;
  if (typeof old === "string" || typeof markup === "string") {
    if (typeof old !== typeof markup) return false;
    node!.nodeValue = markup as string;
  } else if (old.tag === undefined || markup.tag === undefined) {
    if (old.tag !== undefined || markup.tag !== undefined || old.from !== markup.from) return false;
    if (old.input !== markup.input && !rendered.update) return false;
    if (old.input !== markup.input) rendered.update!(markup.input);
  } else {
    if (old.tag !== markup.tag) return false;
    patchProps(node as HTMLElement, old.props ?? NONE, markup.props ?? NONE);
    rendered.children = patchChildren(node as HTMLElement, markup.children, rendered.children);
    patchState(node as HTMLElement, markup.props);
  }
  rendered.markup = markup;
  return true;
}

/**
 * Renders children into an element. Those that stay keep their nodes and are not moved, so focus and state
 * survive. Nodes that it did not make are left where they are.
 */
export function patchChildren(parent: Element, children: readonly Child<Markup>[], old?: Children): Children {
  const next: Children = new Map();
  const visit = (child: Child<Markup>, path: string) => {
    if (!child) return;
    if (Array.isArray(child)) return child.forEach((inner, position) => visit(inner, `${path}.${position}`));
    const markup = child as Markup | string;
    const ownKey = typeof markup === "object" && markup.tag !== undefined ? markup.props?.key : undefined;
    const key = ownKey === undefined ? path : `=${ownKey as string}`;
    const rendered = old?.get(key);
    const isKept = rendered && update(rendered, markup);
    if (isKept) old!.delete(key);
    next.set(key, isKept ? rendered : create(parent.ownerDocument, markup));
  };
  visit(children, "");
  for (const { nodes } of old?.values() ?? []) {
    for (const node of nodes) if (node.parentNode === parent) parent.removeChild(node);
  }

  let previous: Node | undefined;
  let reached = 0;
  let position = 0;
  for (const rendered of next.values()) {
    const stays = rendered.position >= reached;
    if (stays) reached = rendered.position;
    for (const node of rendered.nodes) {
      if (!stays) parent.insertBefore(node, previous ? previous.nextSibling : parent.firstChild);
      previous = node;
    }
    rendered.position = position++;
  }
  return next;
}
