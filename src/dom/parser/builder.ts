// Tree construction: takes tokens, hands each to the rules of the current insertion mode, and inserts nodes.
import { appendAttribute, has } from "../tree/attributes.js";
import {
  BUTTON_SCOPE,
  CELL,
  FOSTERS,
  IS_HTML,
  SCOPE,
  SECTION,
  SETS_MODE,
  TABLE_SCOPE,
} from "../tree/categories.js";
import { elementNames, Name } from "../tree/name.js";
import {
  type Attribute,
  contentOf,
  createElement,
  createNode,
  type DocumentState,
  DOCTYPE,
  extraOf,
  link,
  NO_ATTRIBUTES,
  TEXT,
  type TreeNode,
} from "../tree/tree-node.js";
import { causesQuirks, type Doctype } from "./doctype.js";
import { endInForeign, isForeignStart, isForeignText, startInForeign, textInForeign } from "./foreign.js";
import { FormattingElements } from "./formatting.js";
import { MAX_DEPTH, OpenElements } from "./open-elements.js";

export interface StartTag {
  readonly name: Name;
  readonly attributes: Attribute[];
  readonly selfClosing?: boolean;
  /** As in a `TreeNode`. */
  readonly start?: number;
  readonly end?: number;
}

/** What an insertion mode does with each kind of token. */
export interface Mode {
  start(builder: Builder, token: StartTag): void;
  end(builder: Builder, name: Name): void;
  text(builder: Builder, text: string): void;
}

type HeadMode = "initial" | "beforeHtml" | "beforeHead" | "inHead" | "inHeadNoscript" | "afterHead";
type TableMode = "inTable" | "inCaption" | "inColumnGroup" | "inTableBody" | "inRow" | "inCell";
type LateMode = "afterBody" | "afterAfterBody" | "inFrameset" | "afterFrameset" | "afterAfterFrameset";
export type Modes = Record<HeadMode | TableMode | LateMode | "inBody" | "inText" | "inTemplate", Mode>;

/** How the tokenizer reads on: as markup, as text with character references, or as text without. */
export type Content = "markup" | "text" | "raw" | "script" | "plaintext";

/** A start tag that the markup left out. */
export const implied = (tag: string): StartTag => ({
  name: elementNames.get(tag),
  attributes: NO_ATTRIBUTES,
});

export class Builder {
  readonly document: DocumentState;
  readonly modes: Modes;
  /** The element whose content is being parsed, in a fragment. */
  readonly context: TreeNode | undefined;
  readonly stack: OpenElements;
  readonly formatting: FormattingElements;
  readonly templateModes: Mode[] = [];
  readonly foreignNames = new Map<string, Name>();
  readonly selectedContents: TreeNode[] = [];
  mode: Mode;
  modeAfterText: Mode;
  content: Content = "markup";
  head: TreeNode | undefined;
  form: TreeNode | undefined;
  framesetOk = true;
  fostering = false;
  dropNewline = false;
  hasNull = false;
  /** The text token in hand, decoded and as written, if it held a character reference. */
  #decoded = "";
  #raw: string | undefined;
  /** Its place in the source, as in a `TreeNode`. */
  #start = 0;
  #end = 0;
  #length = 0;

  constructor(document: DocumentState, modes: Modes, inputLength: number, context?: TreeNode) {
    this.document = document;
    this.modes = modes;
    this.context = context;
    this.mode = this.modeAfterText = modes.initial;
    this.stack = new OpenElements(document.node);
    this.formatting = new FormattingElements(this, inputLength);
  }

  /** The standard's "adjusted current node". */
  get adjusted(): TreeNode {
    return this.context !== undefined && this.stack.items.length === 1 ? this.context : this.stack.current;
  }

  get inForeignElement(): boolean {
    return !(this.adjusted.name.categories & IS_HTML) && this.stack.items.length > 0;
  }

  startTag(token: StartTag): void {
    this.dropNewline = false;
    if (this.inForeignElement && isForeignStart(this.adjusted, token.name)) startInForeign(this, token);
    else this.mode.start(this, token);
  }

  endTag(name: Name): void {
    this.dropNewline = false;
    if (this.inForeignElement) endInForeign(this, name);
    else this.mode.end(this, name);
  }

  text(text: string, raw?: string, start = 0, end = 0): void {
    if (this.dropNewline) {
      end = 0;
      this.dropNewline = false;
      if (text === "\n") return;
      if (text[0] === "\n") [text, raw] = [text.slice(1), raw?.[0] === "\n" ? raw.slice(1) : undefined];
    }
    this.#raw = raw;
    this.#start = start;
    this.#end = end;
    this.#length = text.length;
    if (raw !== undefined) this.#decoded = text;
    if (this.inForeignElement && isForeignText(this.adjusted)) textInForeign(this, text);
    else this.mode.text(this, text);
  }

  /** A comment or, with a target, a processing instruction. */
  comment(type: number, data: string, target?: string): void {
    this.dropNewline = false;
    const { mode, modes, stack, document } = this;
    const node = createNode(
      type,
      document,
      data,
      target === undefined ? undefined : new Name(null, null, target),
    );
    if (this.inForeignElement) this.place(node, this.#parentWithinLimit());
    else if (mode === modes.afterBody) link(node, stack.items[0]!, null);
    else if (mode === modes.afterAfterBody || mode === modes.afterAfterFrameset)
      link(node, document.node, null);
    else this.place(node, this.#parentWithinLimit());
  }

  doctype(doctype: Doctype): void {
    this.dropNewline = false;
    if (this.mode !== this.modes.initial) return;
    const node = createNode(DOCTYPE, this.document, "", new Name(null, null, doctype.name));
    node.extra = { publicId: doctype.publicId ?? "", systemId: doctype.systemId ?? "" };
    link(node, this.document.node, null);
    this.document.quirks = causesQuirks(doctype);
    this.mode = this.modes.beforeHtml;
  }

  /** The end of the input. All that it can add to the tree is a missing `html`, `head` or `body`. */
  finish(): void {
    const { modes, stack } = this;
    if (this.mode === modes.inText) this.mode.end(this, stack.current.name);
    if (stack.templates > 0) {
      stack.popFrom(stack.items.findIndex(({ name }) => name.tag === "template"));
      this.resetMode();
    }
    const early = [
      modes.initial,
      modes.beforeHtml,
      modes.beforeHead,
      modes.inHead,
      modes.inHeadNoscript,
      modes.afterHead,
    ];
    if (early.includes(this.mode)) this.mode.start(this, implied("body"));
    stack.popFrom(0);
  }

  /** Switches to `mode`, and returns it for the token that must be handled again. */
  enter(mode: Mode): Mode {
    return (this.mode = mode);
  }

  /** Inserts a node at the standard's "appropriate place" for `target`. */
  place(node: TreeNode, target: TreeNode): void {
    const table = this.fostering ? this.#fosteringTable(target) : null;
    const parent =
      table === null ? contentOf(target) : table.name.tag === "table" ? table.parent! : contentOf(table);
    node.document = parent.document;
    link(node, parent, table?.name.tag === "table" ? table : null);
  }

  /** Inserts an element that takes no content. */
  insert({ name, attributes, start = 0, end = 0 }: StartTag): TreeNode {
    const element = createElement(this.document, name, attributes);
    this.place(element, this.#parentWithinLimit());
    this.#locate(element, start, end);
    return element;
  }

  open(token: StartTag): TreeNode {
    const element = this.insert(token);
    this.stack.push(element);
    return element;
  }

  /** Opens an element whose content is text up to its end tag. */
  openText(token: StartTag, content: Content): void {
    this.open(token);
    this.content = content;
    this.modeAfterText = this.mode;
    this.mode = this.modes.inText;
  }

  insertText(text: string): void {
    if (text === "") return;
    const { current } = this.stack;
    const table = this.fostering ? this.#fosteringTable(current) : null;
    const previous = table?.name.tag === "table" ? table.previous : contentOf(table ?? current).last;
    const raw = this.#raw !== undefined && text === this.#decoded ? this.#raw : undefined;
    if (previous !== null && previous.type === TEXT) {
      if (raw !== undefined || previous.extra) {
        extraOf(previous).raw = (previous.extra?.raw ?? previous.data) + (raw ?? text);
      }
      previous.data += text;
      previous.end = 0;
    } else {
      const node = createNode(TEXT, this.document, text);
      if (raw !== undefined) node.extra = { raw };
      this.place(node, current);
      // A mode may have passed on only part of the token.
      if (text.length === this.#length) this.#locate(node, this.#start, this.#end);
    }
  }

  /** A second `<html>` or `<body>` adds its attributes to the first. */
  mergeAttributes(element: TreeNode, { attributes }: StartTag): void {
    for (const attribute of attributes) {
      if (!has(element, attribute.name.localName)) appendAttribute(element, attribute);
    }
  }

  closeParagraph(): boolean {
    return this.stack.paragraphs > 0 && this.stack.close("p", SCOPE | BUTTON_SCOPE);
  }

  /** The standard's "reset the insertion mode appropriately". */
  resetMode(): void {
    const { modes, stack, context } = this;
    const index = stack.find(SETS_MODE, 0);
    const atContext = index === 0 && context !== undefined;
    const name = (atContext ? context : stack.items[index])?.name;
    if (!name) this.mode = modes.inBody;
    else if (name.categories & CELL && !atContext) this.mode = modes.inCell;
    else if (name.tag === "tr") this.mode = modes.inRow;
    else if (name.categories & SECTION) this.mode = modes.inTableBody;
    else if (name.tag === "caption") this.mode = modes.inCaption;
    else if (name.tag === "colgroup") this.mode = modes.inColumnGroup;
    else if (name.tag === "table") this.mode = modes.inTable;
    else if (name.tag === "template") this.mode = this.templateModes.at(-1)!;
    else if (name.tag === "head" && !atContext) this.mode = modes.inHead;
    else if (name.tag === "frameset") this.mode = modes.inFrameset;
    else if (name.tag === "html") this.mode = this.head ? modes.afterHead : modes.beforeHead;
    else this.mode = modes.inBody;
  }

  #locate(node: TreeNode, start: number, end: number): void {
    // A template's content belongs to another document.
    if (node.document !== this.document) return;
    node.start = start;
    node.end = end;
  }

  /** The table that content must go in front of, or the template or root that takes it instead. */
  #fosteringTable(target: TreeNode): TreeNode | null {
    if (!(target.name.categories & FOSTERS)) return null;
    return this.stack.items[this.stack.find(TABLE_SCOPE, 0)] ?? null;
  }

  #parentWithinLimit(): TreeNode {
    const { current, items } = this.stack;
    const tooDeep = items.length > MAX_DEPTH && current.name.tag !== "template" && !this.fostering;
    return tooDeep ? current.parent! : current;
  }
}
