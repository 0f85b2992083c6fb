// The HTML standard's groups of elements, as bits, so that one test answers for several groups.
import { words } from "./ascii.js";

export const HTML = "http://www.w3.org/1999/xhtml";
export const SVG = "http://www.w3.org/2000/svg";
export const MATHML = "http://www.w3.org/1998/Math/MathML";
export const XLINK = "http://www.w3.org/1999/xlink";
export const XML = "http://www.w3.org/XML/1998/namespace";
export const XMLNS = "http://www.w3.org/2000/xmlns/";

export const SPECIAL = 1 << 0;
export const SCOPE = 1 << 1;
export const LIST_SCOPE = 1 << 2;
export const BUTTON_SCOPE = 1 << 3;
export const TABLE_SCOPE = 1 << 4;
/** Ends the search for an open `li`, `dd` or `dt`. */
export const ITEM_SCOPE = 1 << 5;
export const IMPLIED_END = 1 << 6;
export const FORMATTING = 1 << 7;
export const HEADING = 1 << 8;
/** Closes an open paragraph, and has no other rule of its own. */
export const CONTAINER = 1 << 9;
export const VOID = 1 << 10;
export const RAW_TEXT = 1 << 11;
export const CELL = 1 << 12;
export const SECTION = 1 << 13;
export const DEFINITION = 1 << 14;
/** Holds only table parts: other content is moved out in front of the table. */
export const FOSTERS = 1 << 15;
export const TABLE_PART = 1 << 16;
export const HEAD_CONTENT = 1 << 17;
/** Decides the insertion mode when that is reset. */
export const SETS_MODE = 1 << 18;
export const LEAVES_FOREIGN = 1 << 19;
export const HTML_INSIDE = 1 << 20;
export const MATH_TEXT = 1 << 21;
export const IS_HTML = 1 << 22;
/** The parser drops a newline that directly follows the start tag. */
export const DROPS_NEWLINE = 1 << 23;
export const ROW = 1 << 24;

const headings = "h1 h2 h3 h4 h5 h6";
const containers = `article aside blockquote center details dir dl fieldset figcaption figure footer header hgroup
  main menu nav ol search section summary ul`;
const voids =
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr";
const scopes = "applet caption html marquee object select table td template th";
const rawText = "iframe noembed noframes plaintext script style xmp";

function byName(groups: [bits: number, names: string][]): Map<string, number> {
  const bitsOf = new Map<string, number>();
  for (const [bits, names] of groups) {
    for (const name of words(names)) bitsOf.set(name, (bitsOf.get(name) ?? 0) | bits);
  }
  return bitsOf;
}

const html = byName([
  [SPECIAL, "address div p"],
  [
    SPECIAL | ITEM_SCOPE,
    `${headings} ${containers} ${voids} ${scopes} ${rawText} body button colgroup dd dt form frameset head li
    listing noscript pre tbody textarea tfoot thead title tr`,
  ],
  [SCOPE, scopes],
  [LIST_SCOPE, "ol ul"],
  [BUTTON_SCOPE, "button"],
  [TABLE_SCOPE, "html table template"],
  [IMPLIED_END, "dd dt li optgroup option p rb rp rt rtc"],
  [FORMATTING, "a b big code em font i nobr s small strike strong tt u"],
  [HEADING, headings],
  [CONTAINER, `${containers} address dialog div`],
  [VOID, voids],
  [RAW_TEXT, rawText],
  [CELL, "td th"],
  [ROW, "tr"],
  [SECTION, "tbody tfoot thead"],
  [DEFINITION, "dd dt"],
  [FOSTERS, "table tbody tfoot thead tr"],
  [TABLE_PART, "caption col colgroup tbody td tfoot th thead tr"],
  [HEAD_CONTENT, "base basefont bgsound link meta noframes script style template title"],
  [SETS_MODE, "body caption colgroup frameset head html table tbody td template tfoot th thead tr"],
  [
    LEAVES_FOREIGN,
    `${headings} b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta nobr
    ol p pre ruby s small span strike strong sub sup table tt u ul var`,
  ],
  [DROPS_NEWLINE, "listing pre textarea"],
]);

const BOUNDARY = SPECIAL | ITEM_SCOPE | SCOPE;
const svg = byName([[BOUNDARY | HTML_INSIDE, "desc foreignObject title"]]);
const mathml = byName([
  [BOUNDARY | MATH_TEXT, "mi mn mo ms mtext"],
  [BOUNDARY, "annotation-xml"],
]);

export function categoriesOf(namespace: string | null, localName: string): number {
  if (namespace === HTML) return IS_HTML | (html.get(localName) ?? 0);
  if (namespace === SVG) return svg.get(localName) ?? 0;
  return namespace === MATHML ? (mathml.get(localName) ?? 0) : 0;
}
