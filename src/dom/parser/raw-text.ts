// Finds where the content of a script, a style and the like ends.
import { isSpace } from "../tree/ascii.js";

/** Whether the tag name `name`, in any letter case and complete, is at `start`. */
function isNameAt(html: string, start: number, name: string): boolean {
  for (let index = 0; index < name.length; index++) {
    if ((html.charCodeAt(start + index) | 0x20) !== name.charCodeAt(index)) return false;
  }
  const next = html[start + name.length];
  return next === ">" || next === "/" || isSpace(html.charCodeAt(start + name.length));
}

/** The index of the end tag, or the end of the input. */
export function endOfRawText(html: string, start: number, name: string): number {
  for (let at = html.indexOf("</", start); at >= 0; at = html.indexOf("</", at + 2)) {
    if (isNameAt(html, at + 2, name)) return at;
  }
  return html.length;
}

export function endOfScript(html: string, start: number): number {
  for (let at = html.indexOf("<", start); at >= 0; at = html.indexOf("<", at)) {
    if (html[at + 1] === "/" && isNameAt(html, at + 2, "script")) return at;
    at = html[at + 1] === "!" && html.startsWith("--", at + 2) ? endOfComment(html, at + 2) : at + 1;
  }
  return html.length;
}

const COMMENT_BOUNDARY = /-->|<\/?script[\t\n\f />]/gi;

/** The index of the "-->" or the end tag that ends a comment in a script. There, "<script" hides the next end tag. */
function endOfComment(html: string, start: number): number {
  let nested = false;
  COMMENT_BOUNDARY.lastIndex = start;
  for (let match; (match = COMMENT_BOUNDARY.exec(html));) {
    const closing = match[0][1] === "/";
    if (match[0] === "-->" || (closing && !nested)) return match.index;
    nested = !closing;
  }
  return html.length;
}
