// The members of bodies, links, frames, slots, templates and tables that do more than mirror an attribute.
import type { EventTarget } from "../events/event-target.js";
import { defineHandlers, WINDOW_EVENTS } from "../events/handlers.js";
import { beforeFirstNode, defineAccessor, toDictionary, toText } from "../idl.js";
import { collection, Found } from "../lists/collections.js";
import { insertChecked, nodeOf } from "../nodes/node.js";
import { kept, viewOf } from "../nodes/view.js";
import { words } from "../tree/ascii.js";
import { setValue, valueOf } from "../tree/attributes.js";
import { isTag } from "../tree/controls.js";
import { remove } from "../tree/mutation.js";
import { elementNames } from "../tree/name.js";
import { runReactions } from "../tree/reactions.js";
import { assign, assignedTo } from "../tree/shadow.js";
import { contentOf, createElement, ELEMENT, type TreeNode } from "../tree/tree-node.js";
import { childrenOf, childTextOf, closest, findChild, textOf } from "../tree/walk.js";
import { setText } from "./form-members.js";
import { urlOf } from "./reflect.js";

export class Template {
  get content() {
    return viewOf(contentOf(nodeOf(this)));
  }
}

/** A `body` or a `frameset`, some of whose handlers are the window's. */
export class WindowHandlers {}
beforeFirstNode(() => {
  const types = [...WINDOW_EVENTS, "blur", "error", "focus", "load", "resize", "scroll"];
  defineHandlers(WindowHandlers, types, (body) => nodeOf(body).document.window as EventTarget | undefined);
});

function documentIn(view: object) {
  const frame = nodeOf(view);
  return frame.document.browsing?.documentIn(frame);
}

export class IFrame {
  get contentWindow() {
    return documentIn(this)?.window ?? null;
  }
  get contentDocument() {
    return viewOf(documentIn(this)?.node);
  }
}

const assigned = (slot: object, options: AssignedNodesOptions | null) =>
  assignedTo(nodeOf(slot), Boolean(toDictionary(options).flatten));

export class Slot {
  assignedNodes(options: AssignedNodesOptions | null = {}) {
    return assigned(this, options).map((node) => viewOf(node));
  }

  assignedElements(options: AssignedNodesOptions | null = {}) {
    return assigned(this, options).flatMap((node) => (node.type === ELEMENT ? [viewOf(node)] : []));
  }

  assign(...nodes: unknown[]): void {
    assign(nodeOf(this), nodes.map(nodeOf));
  }
}

export class OwnText {
  get text() {
    const element = nodeOf(this);
    return element.name.tag === "a" ? textOf(element) : childTextOf(element);
  }
  set text(text) {
    setText(nodeOf(this), text);
  }
}

function addressOf(link: TreeNode): URL | null {
  const href = valueOf(link, "href");
  return href === undefined ? null : urlOf(link, href);
}

export class Hyperlink {
  get origin() {
    return addressOf(nodeOf(this))?.origin ?? "";
  }

  toString(): string {
    return addressOf(nodeOf(this))?.href ?? valueOf(nodeOf(this), "href") ?? "";
  }
}
for (const part of words("protocol username password host hostname port pathname search hash") as "hash"[]) {
  defineAccessor(
    Hyperlink,
    part,
    function () {
      return addressOf(nodeOf(this))?.[part] ?? ((part as string) === "protocol" ? ":" : "");
    },
    function (value) {
      const url = addressOf(nodeOf(this));
      if (url) setValue(nodeOf(this), "href", Object.assign(url, { [part]: toText(value) }).href);
    },
  );
}

const childrenNamed = (parent: TreeNode, ...tags: string[]) => childrenOf(parent).filter(isTag(...tags));
const cellsOf = (row: TreeNode) => childrenNamed(row, "td", "th");
const liveParts = (view: object, name: string, search: (parent: TreeNode) => TreeNode[]) =>
  kept(nodeOf(view), name, (parent) => collection(new Found(parent, () => search(parent))));

function rowsOf(parent: TreeNode): TreeNode[] {
  if (parent.name.tag !== "table") return childrenNamed(parent, "tr");
  const parts = [["thead"], ["tbody", "tr"], ["tfoot"]].flatMap((tags) => childrenNamed(parent, ...tags));
  return parts.flatMap((part) => (part.name.tag === "tr" ? [part] : rowsOf(part)));
}

function checkIndex(index: number, last: number): number {
  if (index >= -1 && index <= last) return index;
  throw new DOMException(`The index ${index} is not between -1 and ${last}.`, "IndexSizeError");
}

function addChild(parent: TreeNode, tag: string, before: TreeNode | null = null): TreeNode {
  const child = createElement(parent.document, elementNames.get(tag));
  insertChecked(child, parent, before);
  return child;
}

function removeAt(parts: TreeNode[], index: number): void {
  const part = parts.at(checkIndex(index | 0, parts.length - 1));
  if (part) remove(part);
  runReactions();
}

/** A table, or one of its sections. */
export class Rows {
  get rows() {
    return liveParts(this, "rows", rowsOf);
  }

  insertRow(index = -1) {
    const self = nodeOf(this);
    const rows = rowsOf(self);
    const next = rows[checkIndex(index | 0, rows.length)];
    const body = () => childrenNamed(self, "tbody").at(-1) ?? addChild(self, "tbody");
    return viewOf(
      addChild((next ?? rows.at(-1))?.parent ?? (self.name.tag === "table" ? body() : self), "tr", next),
    );
  }

  deleteRow(index: number): void {
    removeAt(rowsOf(nodeOf(this)), index);
  }
}

export class Table {
  get caption() {
    return viewOf(findChild(nodeOf(this), isTag("caption")));
  }
  get tHead() {
    return viewOf(findChild(nodeOf(this), isTag("thead")));
  }
  get tFoot() {
    return viewOf(findChild(nodeOf(this), isTag("tfoot")));
  }
  get tBodies() {
    return liveParts(this, "tBodies", (table) => childrenNamed(table, "tbody"));
  }

  createCaption() {
    return this.caption ?? viewOf(addChild(nodeOf(this), "caption", nodeOf(this).first));
  }

  createTHead() {
    return (
      this.tHead ??
      viewOf(addChild(nodeOf(this), "thead", findChild(nodeOf(this), isTag("tbody", "tfoot", "tr"))))
    );
  }

  createTFoot() {
    return this.tFoot ?? viewOf(addChild(nodeOf(this), "tfoot"));
  }

  createTBody() {
    return viewOf(addChild(nodeOf(this), "tbody", childrenNamed(nodeOf(this), "tbody").at(-1)?.next));
  }
}

export class Row {
  get cells() {
    return liveParts(this, "cells", cellsOf);
  }
  get rowIndex() {
    const table = closest(nodeOf(this), isTag("table"));
    return table ? rowsOf(table).indexOf(nodeOf(this)) : -1;
  }
  get sectionRowIndex() {
    const { parent } = nodeOf(this);
    return parent && isTag("table", "thead", "tbody", "tfoot")(parent)
      ? rowsOf(parent).indexOf(nodeOf(this))
      : -1;
  }

  insertCell(index = -1) {
    const cells = cellsOf(nodeOf(this));
    return viewOf(addChild(nodeOf(this), "td", cells[checkIndex(index | 0, cells.length)]));
  }

  deleteCell(index: number): void {
    removeAt(cellsOf(nodeOf(this)), index);
  }
}

export class Cell {
  get cellIndex() {
    const { parent } = nodeOf(this);
    return parent?.name.tag === "tr" ? cellsOf(parent).indexOf(nodeOf(this)) : -1;
  }
}
