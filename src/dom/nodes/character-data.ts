// Text and comments.
import { mixIn, toText, toTextOrEmpty, toUnsigned } from "../idl.js";
import { setData, spliceData, splitText } from "../tree/mutation.js";
import { COMMENT, createNode, DocumentState, TEXT, TreeNode } from "../tree/tree-node.js";
import { isText } from "../tree/walk.js";
import { ChildNode, ElementSiblings, Slottable } from "./mixins.js";
import { Node, nodeOf } from "./node.js";
import { viewOf } from "./view.js";

function toOffset({ data }: TreeNode, value: unknown): number {
  const offset = toUnsigned(value);
  if (offset <= data.length) return offset;
  throw new DOMException(`The offset ${offset} is past the text's length, ${data.length}.`, "IndexSizeError");
}

function splice(node: TreeNode, offset: unknown, count: unknown, text: string): void {
  spliceData(node, toOffset(node, offset), toUnsigned(count), text);
}

/** What a public constructor wraps: the node that `viewOf` passes, or a new one with the user's text. */
const givenOrNew = (type: number, given: unknown): TreeNode =>
  given instanceof TreeNode ? given : createNode(type, new DocumentState(), toText(given));

export class CharacterData extends Node {
  get data() {
    return nodeOf(this).data;
  }
  set data(value) {
    setData(nodeOf(this), toTextOrEmpty(value));
  }
  get length() {
    return nodeOf(this).data.length;
  }

  substringData(offset: number, count: number): string {
    const start = toOffset(nodeOf(this), offset);
    return nodeOf(this).data.slice(start, start + toUnsigned(count));
  }

  appendData(data: string): void {
    const text = toText(data);
    spliceData(nodeOf(this), nodeOf(this).data.length, 0, text);
  }

  insertData(offset: number, data: string): void {
    splice(nodeOf(this), offset, 0, toText(data));
  }

  deleteData(offset: number, count: number): void {
    splice(nodeOf(this), offset, count, "");
  }

  replaceData(offset: number, count: number, data: string): void {
    splice(nodeOf(this), offset, count, toText(data));
  }
}
mixIn(CharacterData, ChildNode, ElementSiblings);

export class Text extends CharacterData {
  constructor(data: unknown = "") {
    super(givenOrNew(TEXT, data));
  }

  get wholeText(): string {
    let first = nodeOf(this);
    while (first.previous && isText(first.previous)) first = first.previous;
    let text = "";
    for (let node: TreeNode | null = first; node && isText(node); node = node.next) text += node.data;
    return text;
  }

  splitText(offset: number): Node {
    const node = nodeOf(this);
    return viewOf(splitText(node, toOffset(node, offset)));
  }
}
mixIn(Text, Slottable);

export class CDATASection extends Text {
  constructor(node: TreeNode) {
    if (!(node instanceof TreeNode)) throw new TypeError("Illegal constructor");
    super(node);
  }
}

export class Comment extends CharacterData {
  constructor(data: unknown = "") {
    super(givenOrNew(COMMENT, data));
  }
}
