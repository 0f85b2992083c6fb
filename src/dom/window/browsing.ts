// What a window adds to its document: named elements, and frames. Nothing is fetched, so a frame holds its
// `srcdoc` or a blank page.
import { fire } from "../events/event-target.js";
import { Event } from "../events/event.js";
import { viewOf } from "../nodes/view.js";
import { parseDocument } from "../parser/parse.js";
import { has, valueOf } from "../tree/attributes.js";
import { baseUrl } from "../tree/page.js";
import { enqueue } from "../tree/reactions.js";
import { type Browsing, DocumentState, ELEMENT, type TreeNode } from "../tree/tree-node.js";
import { findElements, followingWithShadows, isConnected, rootOf } from "../tree/walk.js";
import { defineReplaceable, NamedElements } from "./named.js";

type Open = (document: DocumentState, frame: TreeNode) => void;

export class Page implements Browsing {
  readonly #document: DocumentState;
  readonly #holder: object;
  readonly #named: NamedElements;
  readonly #open: Open;
  /** Each connected frame, with its document once someone has asked for that. */
  readonly #frames = new Map<TreeNode, DocumentState | undefined>();
  #indexes = 0;

  /** `holder` gets the named and indexed properties, and `open` gives a frame's document its window. */
  constructor(document: DocumentState, holder: object, open: Open) {
    this.#document = document;
    this.#holder = holder;
    this.#named = new NamedElements(document, holder);
    this.#open = open;
    // The page is complete when its window is made, so these frames have loaded.
    this.#visit(document.node, false);
  }

  get frames(): TreeNode[] {
    return this.#frames.size === 0 ? [] : findElements(this.#document.node, (each) => this.#frames.has(each));
  }

  moved(root: TreeNode): void {
    this.#visit(root, true);
  }

  changed(element: TreeNode, attribute: string): void {
    if (attribute === "id" || attribute === "name") {
      this.#named.update(element, rootOf(element) === this.#document.node);
    } else if (this.#frames.has(element) && attribute === (has(element, "srcdoc") ? "srcdoc" : "src")) {
      this.#close(element);
      this.#frames.set(element, undefined);
      this.#load(element, false);
    }
  }

  documentIn(frame: TreeNode): DocumentState | undefined {
    if (!this.#frames.has(frame) || this.#frames.get(frame)) return this.#frames.get(frame);
    const srcdoc = valueOf(frame, "srcdoc");
    const document = new DocumentState();
    if (srcdoc !== undefined) document.url = "about:srcdoc";
    document.inheritedBase = baseUrl(this.#document);
    parseDocument(srcdoc ?? "", document);
    if (srcdoc !== undefined) document.quirks = false;
    this.#frames.set(frame, document);
    this.#open(document, frame);
    return document;
  }

  #visit(root: TreeNode, announces: boolean): void {
    const connected = isConnected(root);
    const { node: page, hasShadows } = this.#document;
    for (let at: TreeNode | null = root; at; at = followingWithShadows(at, root)) {
      if (at.type !== ELEMENT) continue;
      if (at.attributes.length > 0) this.#named.update(at, connected && (!hasShadows || rootOf(at) === page));
      const isFrame = connected && at.name.tag === "iframe";
      if (isFrame === this.#frames.has(at)) continue;
      if (isFrame) this.#frames.set(at, undefined);
      else this.#close(at);
      if (isFrame && announces) this.#load(at, true);
    }
    while (this.#indexes > this.#frames.size) Reflect.deleteProperty(this.#holder, --this.#indexes);
    while (this.#indexes < this.#frames.size) {
      const index = this.#indexes++;
      defineReplaceable(this.#holder, String(index), () => this.documentIn(this.frames[index]!)?.window);
    }
  }

  #close(frame: TreeNode): void {
    const document = this.#frames.get(frame);
    this.#frames.delete(frame);
    if (!document) return;
    Object.assign(document.window!, { closed: true, parent: null, top: null, frameElement: null });
    document.window = undefined;
  }

  /** A blank frame loads as it is inserted, and a `srcdoc` later. One that would need a fetch never does. */
  #load(frame: TreeNode, isNew: boolean): void {
    const announce = () => void (this.#frames.has(frame) && fire(viewOf(frame), new Event("load")));
    const isBlank = /^(?:about:blank(?:[?#]|$)|$)/.test(valueOf(frame, "src") ?? "");
    if (has(frame, "srcdoc") || (isBlank && !isNew)) setTimeout(announce);
    else if (isBlank) enqueue(frame, announce);
  }
}
