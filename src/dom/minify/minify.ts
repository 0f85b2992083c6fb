import { type HtmlInput, load, textOf } from "../parser/load.js";
import { parseFragment } from "../parser/parse.js";
import { selectorTest } from "../selectors/query.js";
import { elementNames } from "../tree/name.js";
import { runReactions } from "../tree/reactions.js";
import { innerHtml } from "../tree/serialize.js";
import { createElement, type TreeNode } from "../tree/tree-node.js";
import { runHooks } from "./hooks.js";
import { blocksOf, type MinifyOptions } from "./options.js";
import { removeWhitespace } from "./whitespace.js";

export function minifyTree<Context>(root: TreeNode, options: MinifyOptions<Context>): void {
  const isPreserved = options.preserve ? selectorTest(options.preserve, root) : () => false;
  try {
    if (options.styleAttribute || options.style || options.script) runHooks(root, options);
    removeWhitespace(root, blocksOf(options), isPreserved);
  } finally {
    runReactions();
  }
}

/** Tags in here say nothing of what kind of markup this is. */
const INERT = /<!--[^]*?(?:-->|$)|<(script|style|textarea)[\s>][^]*?(?:<\/\1\s*>|$)/gi;
const WHOLE_PAGE = /<(?:!doctype|html|head|body|frameset)[\s>/]/i;
const TABLE_PART = /^\s*<(?:caption|col|colgroup|tbody|td|tfoot|th|thead|tr)[\s>]/i;

/** Removes the whitespace that cannot render. A page comes back as a page, and a snippet as a snippet. */
export function minify<Context = undefined>(html: HtmlInput, options: MinifyOptions<Context> = {}): string {
  const text = textOf(html);
  const markup = text.replace(INERT, "");
  const isPage = WHOLE_PAGE.test(markup);
  // With scripting on, what is in a `noscript` stays as it was written.
  const document = load(isPage ? text : "<!doctype html>", { scripting: true });
  const context = createElement(document, elementNames.get(TABLE_PART.test(markup) ? "template" : "body"));
  const root = isPage ? document.node : parseFragment(text, context);
  minifyTree(root, options);
  return innerHtml(root, true);
}
