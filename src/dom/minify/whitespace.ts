// Removes the whitespace that CSS would collapse away.
import { DROPS_NEWLINE, RAW_TEXT } from "../tree/categories.js";
import { isTag } from "../tree/controls.js";
import { remove, setData } from "../tree/mutation.js";
import { ELEMENT, TEXT, type TreeNode } from "../tree/tree-node.js";
import type { Test } from "../tree/walk.js";
import { KEEPS_SPACE, MAY_BE_INLINE, readStyles } from "./page-styles.js";

const isUnseen = isTag("base", "link", "meta", "script", "style", "template", "title");
const showsNoText = isTag("html", "head", "select", "optgroup", "datalist");
const isVerbatim: Test = ({ name, document }) =>
  name.tag === "" ||
  (name.categories & (RAW_TEXT | DROPS_NEWLINE)) !== 0 ||
  (name.tag === "noscript" && document.syntax.scripting);

/** Next to these, a browser may drop a line break where it would show a space. */
const JOINS_LINES = /[\u200b\u2e80-\uffff]/;

const collapse = (text: string): string =>
  text.replace(/[\t\n\r ]+/g, (run, at: number) =>
    run.includes("\n") && JOINS_LINES.test(text.charAt(at - 1) + text.charAt(at + run.length)) ? "\n" : " ",
  );

function rewrite(node: TreeNode, data: string): void {
  if (data === "") remove(node);
  else if (data !== node.data) setData(node, data);
}

/** Follows the text of one line after another. */
class Line {
  /** A space here would follow another, or start the line. */
  #absorbs = false;
  /** The text node whose final space is so far the last thing on the line. */
  #trailing: TreeNode | undefined;

  text(node: TreeNode): void {
    const collapsed = collapse(node.data);
    const data = this.#absorbs ? collapsed.replace(/^[\n ]/, "") : collapsed;
    rewrite(node, data);
    if (data === "") return;
    this.#absorbs = data.endsWith(" ") || data.endsWith("\n");
    this.#trailing = this.#absorbs ? node : undefined;
  }

  /** The edge of an element. An inline one may have a size or a border, so spaces on both sides stay. */
  edge(breaksLine: boolean): void {
    if (breaksLine && this.#trailing) rewrite(this.#trailing, this.#trailing.data.slice(0, -1));
    this.#trailing = undefined;
    this.#absorbs = breaksLine;
  }
}

export function removeWhitespace(root: TreeNode, blocks: Set<string>, isPreserved: Test): void {
  const effectsOn = readStyles(root);
  const line = new Line();
  /** For each open element, whether it breaks the line. */
  const open: boolean[] = [];

  for (let node = root.first; node !== null;) {
    let { parent, next } = node;
    if (node.type === TEXT) {
      if (showsNoText(parent!) && !/[^\t\n\r ]/.test(node.data)) remove(node);
      else line.text(node);
    } else if (node.type === ELEMENT && !isUnseen(node)) {
      const effects = effectsOn(node);
      const breaksLine = blocks.has(node.name.tag) && !(effects & MAY_BE_INLINE);
      line.edge(breaksLine);
      if (node.first && !(effects & KEEPS_SPACE) && !isVerbatim(node) && !isPreserved(node)) {
        open.push(breaksLine);
        node = node.first;
        continue;
      }
    }
    for (; next === null && parent !== root; { parent, next } = parent!) line.edge(open.pop()!);
    node = next;
  }
}
