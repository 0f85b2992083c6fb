// Finds the elements whose whitespace the page's own CSS may bring into view. It errs towards finding too
// many: it ignores the cascade and media queries, and reads only the last part of each selector, so its
// answer also holds after a script has changed an ancestor's class.
import { parseDeclarations } from "../lists/declarations.js";
import { unescape } from "../selectors/syntax.js";
import { words } from "../tree/ascii.js";
import { has, valueOf } from "../tree/attributes.js";
import type { TreeNode } from "../tree/tree-node.js";
import { childTextOf, findElements } from "../tree/walk.js";

/** Its edges may not be the edges of a line. */
export const MAY_BE_INLINE = 1;
export const KEEPS_SPACE = 2;

const BLOCK_DISPLAY = /^(?:block|flex|grid|flow-root|list-item|table)$/i;

function effectsOf(declarations: string): number {
  let effects = 0;
  for (const [name, { value }] of parseDeclarations(declarations)) {
    if (name === "white-space" || name === "white-space-collapse") {
      if (!/^(?:normal|nowrap|collapse|inherit)$/i.test(value)) effects |= KEEPS_SPACE;
    } else if (
      (name === "display" && !BLOCK_DISPLAY.test(value)) ||
      (name === "position" && !/^(?:static|relative|sticky)$/i.test(value)) ||
      (["float", "content", "all"].includes(name) && value !== "none")
    ) {
      effects |= MAY_BE_INLINE;
    }
  }
  return effects;
}

const SELECTOR_TOKEN =
  /"[^"]*"|'[^']*'|(?:[#.]|::?|\[\s*)?(?:[-\w\u0080-\uffff]|\\[\da-f]{1,6}\s?|\\[^])+|[^]/gi;

/** For each selector of a list, one thing that its subject must have: `#id`, `.class`, `[attribute`, `tag` or `*`. */
function keysOf(selectors: string): string[] {
  const keys = ["*"];
  let depth = 0;
  for (const [token] of selectors
    .trim()
    .replace(/\s+/g, " ")
    .replaceAll(" ,", ",")
    .matchAll(SELECTOR_TOKEN)) {
    const last = keys.length - 1;
    if (depth === 0 && token === ",") keys.push("*");
    else if (depth === 0 && " >+~|".includes(token)) keys[last] = "*";
    else if (
      depth === 0 &&
      /^(?:[#.[].|[\w\u0080-\uffff])/.test(token) &&
      (token[0] !== "[" || keys[last] === "*")
    ) {
      keys[last] = unescape(token.replace(/^\[ /, "["), "").toLowerCase();
    }
    if (token[0] === "[" || token === "(") depth++;
    else if (depth > 0 && (token === "]" || token === ")")) depth--;
  }
  return keys;
}

const SHEET_TOKEN =
  /\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?|\\[^]|[^{};/"'\\]+|[^]/g;

function readSheet(css: string, effectsByKey: Map<string, number>): void {
  /** The selectors of each open block. An at-rule has those of the block around it. */
  const open: { selectors: string; effects: number }[] = [];
  const close = ({ selectors, effects }: (typeof open)[number]) => {
    if (effects === 0 || selectors === "") return;
    for (const key of keysOf(selectors)) effectsByKey.set(key, (effectsByKey.get(key) ?? 0) | effects);
  };
  let text = "";
  for (const [token] of `${css};`.matchAll(SHEET_TOKEN)) {
    const block = open.at(-1);
    if (token === "{") {
      open.push({
        selectors: text.trimStart().startsWith("@") ? (block?.selectors ?? "") : text,
        effects: 0,
      });
    } else if (token === ";" || token === "}") {
      if (block) block.effects |= effectsOf(text);
      if (block && token === "}") close(open.pop()!);
    } else {
      if (!token.startsWith("/*")) text += token;
      continue;
    }
    text = "";
  }
  open.forEach(close);
}

/** Returns what the styles under `root` may do to an element, as `MAY_BE_INLINE` and `KEEPS_SPACE`. */
export function readStyles(root: TreeNode): (element: TreeNode) => number {
  const effectsByKey = new Map<string, number>();
  for (const style of findElements(root, ({ name }) => name.localName === "style")) {
    readSheet(childTextOf(style), effectsByKey);
  }
  return (element) => {
    const keys = ["*", element.name.localName, `#${valueOf(element, "id") ?? ""}`];
    for (const word of words(valueOf(element, "class") ?? "")) keys.push(`.${word}`);
    for (const { name } of element.attributes) keys.push(`[${name.localName}`);
    let effects = has(element, "style") ? effectsOf(valueOf(element, "style")!) : 0;
    for (const key of keys) effects |= effectsByKey.get(key.toLowerCase()) ?? 0;
    const floats = element.name.tag === "table" && has(element, "align");
    return floats || has(element, "hidden") || has(element, "popover") ? effects | MAY_BE_INLINE : effects;
  };
}
