// Every interface by its name, and which one each kind of node gets.
import { EventTarget } from "./events/event-target.js";
import { eventTypes } from "./events/event-types.js";
import { Event } from "./events/event.js";
import { CustomElementRegistry } from "./html/custom-elements.js";
import { typeOfTag } from "./html/element-types.js";
import { HTMLElement, MathMLElement, SVGAElement, SVGElement, SVGSVGElement } from "./html/html-element.js";
import { beforeFirstNode, finishInterface } from "./idl.js";
import { HTMLCollection, NodeList } from "./lists/collections.js";
import { DOMStringMap } from "./lists/dataset.js";
import { CSSStyleDeclaration } from "./lists/style.js";
import { DOMTokenList } from "./lists/token-list.js";
import { Attr, NamedNodeMap } from "./nodes/attr.js";
import * as characterData from "./nodes/character-data.js";
import {
  Document,
  DocumentFragment,
  DocumentType,
  DOMImplementation,
  HTMLDocument,
  XMLDocument,
} from "./nodes/document.js";
import { Element } from "./nodes/element.js";
import { ProcessingInstruction } from "./nodes/instruction.js";
import { DOMParser, XMLSerializer } from "./nodes/markup-interfaces.js";
import * as observers from "./nodes/mutation-observer.js";
import { Node } from "./nodes/node.js";
import { ShadowRoot } from "./nodes/shadow-root.js";
import { NodeFilter, NodeIterator, TreeWalker } from "./nodes/traversal.js";
import { provideViewTypes, type ViewType } from "./nodes/view.js";
import { AbstractRange, Range, StaticRange } from "./ranges/range.js";
import { Selection } from "./ranges/selection.js";
import { MATHML, SVG } from "./tree/categories.js";
import {
  ATTRIBUTE,
  CDATA,
  COMMENT,
  DOCTYPE,
  DOCUMENT,
  ELEMENT,
  FRAGMENT,
  INSTRUCTION,
  TEXT,
} from "./tree/tree-node.js";

const WORK_WITHOUT_NODES = [
  "EventTarget",
  "Event",
  "CustomEvent",
  "MouseEvent",
  "KeyboardEvent",
  "DOMTokenList",
];

export const interfaces = {
  EventTarget,
  Event,
  ...eventTypes,
  Node,
  Attr,
  ...characterData,
  ProcessingInstruction,
  Document,
  HTMLDocument,
  XMLDocument,
  DocumentFragment,
  ShadowRoot,
  DocumentType,
  DOMImplementation,
  Element,
  HTMLElement,
  SVGElement,
  SVGSVGElement,
  SVGAElement,
  MathMLElement,
  CustomElementRegistry,
  NodeList,
  HTMLCollection,
  NamedNodeMap,
  DOMTokenList,
  DOMStringMap,
  CSSStyleDeclaration,
  NodeFilter,
  NodeIterator,
  TreeWalker,
  ...observers,
  AbstractRange,
  Range,
  StaticRange,
  Selection,
  DOMParser,
  XMLSerializer,
};
for (const [name, type] of Object.entries(interfaces)) {
  if (WORK_WITHOUT_NODES.includes(name)) finishInterface(name, type);
  else beforeFirstNode(() => finishInterface(name, type));
}

const TYPES: Record<number, ViewType> = {
  [ATTRIBUTE]: Attr,
  [TEXT]: characterData.Text,
  [CDATA]: characterData.CDATASection,
  [INSTRUCTION]: ProcessingInstruction,
  [COMMENT]: characterData.Comment,
  [DOCTYPE]: DocumentType,
  [FRAGMENT]: DocumentFragment,
};

provideViewTypes(({ type, name, document, extra }) => {
  if (type === DOCUMENT) return document.isHtml ? HTMLDocument : XMLDocument;
  if (type !== ELEMENT) return extra?.shadow ? ShadowRoot : TYPES[type]!;
  if (name.tag) return typeOfTag(name.tag);
  if (name.namespace === SVG && name.localName === "a") return SVGAElement;
  if (name.namespace === SVG) return name.localName === "svg" ? SVGSVGElement : SVGElement;
  return name.namespace === MATHML ? MathMLElement : Element;
});
