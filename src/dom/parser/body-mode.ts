// The "in body" insertion mode.
import { isBlank, lowerCase } from "../tree/ascii.js";
import {
  CONTAINER,
  DEFINITION,
  FORMATTING,
  HEAD_CONTENT,
  HEADING,
  ITEM_SCOPE,
  LIST_SCOPE,
  MATHML,
  SCOPE,
  SPECIAL,
  SVG,
  TABLE_PART,
} from "../tree/categories.js";
import type { Name } from "../tree/name.js";
import { unlink } from "../tree/tree-node.js";
import { type Builder, implied, type Mode, type StartTag } from "./builder.js";
import { openForeign } from "./foreign.js";
import { endTemplate, startHeadContent } from "./head-modes.js";

export const isHiddenInput = ({ attributes }: StartTag): boolean =>
  attributes.some(({ name, value }) => name.localName === "type" && lowerCase(value) === "hidden");

function openBlock(builder: Builder, token: StartTag) {
  builder.closeParagraph();
  return builder.open(token);
}

function openInline(builder: Builder, token: StartTag) {
  builder.formatting.reopen();
  return builder.open(token);
}

function startFormatting(builder: Builder, token: StartTag): void {
  const { formatting, stack } = builder;
  const { tag } = token.name;
  const link = tag === "a" ? formatting.find(tag) : undefined;
  if (link) {
    formatting.close(tag);
    formatting.remove(link);
    stack.remove(link);
  } else if (tag === "nobr") {
    formatting.reopen();
    if (stack.find(tag, SCOPE) >= 0) formatting.close(tag);
  }
  formatting.add(openInline(builder, token));
}

/** A second `html`, `body` or `frameset`. */
function startRoot(builder: Builder, token: StartTag): void {
  const { stack } = builder;
  const [html, body] = stack.items;
  if (stack.templates > 0) return;
  if (token.name.tag === "html") return builder.mergeAttributes(html!, token);
  if (body?.name.tag !== "body") return;
  if (token.name.tag === "body") {
    builder.framesetOk = false;
    builder.mergeAttributes(body, token);
  } else if (builder.framesetOk) {
    unlink(body);
    stack.popFrom(1);
    builder.open(token);
    builder.mode = builder.modes.inFrameset;
  }
}

/** The start tags after which a `frameset` can no longer replace the body. False for any other. */
function startContent(builder: Builder, token: StartTag): boolean {
  const { stack, formatting } = builder;
  switch (token.name.tag) {
    case "li":
    case "dd":
    case "dt":
      stack.close(token.name.tag === "li" ? "li" : DEFINITION, ITEM_SCOPE);
      openBlock(builder, token);
      break;
    case "img":
    case "br":
    case "area":
    case "embed":
    case "keygen":
    case "wbr":
      formatting.reopen();
      builder.insert(token);
      break;
    case "table":
      if (!builder.document.quirks) builder.closeParagraph();
      builder.open(token);
      builder.mode = builder.modes.inTable;
      break;
    case "hr":
      builder.closeParagraph();
      if (stack.find("select", SCOPE) >= 0) stack.closeImplied();
      builder.insert(token);
      break;
    case "button":
      stack.close("button", SCOPE);
      openInline(builder, token);
      break;
    case "select":
      if (builder.context?.name.tag !== "select" && !stack.close("select", SCOPE)) openInline(builder, token);
      break;
    case "pre":
    case "listing":
      openBlock(builder, token);
      builder.dropNewline = true;
      break;
    case "textarea":
      builder.openText(token, "text");
      builder.dropNewline = true;
      break;
    case "xmp":
      builder.closeParagraph();
      formatting.reopen();
      builder.openText(token, "raw");
      break;
    case "iframe":
      builder.openText(token, "raw");
      break;
    case "applet":
    case "marquee":
    case "object":
      openInline(builder, token);
      formatting.pushMarker();
      break;
    default:
      return false;
  }
  builder.framesetOk = false;
  return true;
}

function startOther(builder: Builder, token: StartTag): unknown {
  const { stack, formatting } = builder;
  const { tag } = token.name;
  switch (tag) {
    case "option":
    case "optgroup":
      if (stack.find("select", SCOPE) >= 0) stack.closeImplied(tag === "option" ? "optgroup" : undefined);
      else if (stack.current.name.tag === "option") stack.pop();
      return openInline(builder, token);
    case "input":
      if (builder.context?.name.tag === "select") return;
      stack.close("select", SCOPE);
      formatting.reopen();
      builder.framesetOk &&= isHiddenInput(token);
      return builder.insert(token);
    case "form":
      if (stack.templates > 0) return openBlock(builder, token);
      return (builder.form ??= openBlock(builder, token));
    case "noscript":
      return builder.document.syntax.scripting ? builder.openText(token, "raw") : openInline(builder, token);
    case "noembed":
      return builder.openText(token, "raw");
    case "param":
    case "source":
    case "track":
      return builder.insert(token);
    case "svg":
    case "math":
      formatting.reopen();
      return openForeign(builder, token, tag === "svg" ? SVG : MATHML);
    case "rb":
    case "rtc":
    case "rp":
    case "rt":
      if (stack.find("ruby", SCOPE) >= 0)
        stack.closeImplied(tag === "rp" || tag === "rt" ? "rtc" : undefined);
      return builder.open(token);
    case "html":
    case "body":
    case "frameset":
      return startRoot(builder, token);
    case "plaintext":
      builder.content = "plaintext";
      return openBlock(builder, token);
    case "image":
      return startContent(builder, { ...implied("img"), attributes: token.attributes });
    case "selectedcontent":
      return builder.selectedContents.push(openInline(builder, token));
    case "frame":
    case "head":
      return;
    default:
      return openInline(builder, token);
  }
}

function start(builder: Builder, token: StartTag): void {
  const { tag, categories } = token.name;
  if (categories & CONTAINER || tag === "p") openBlock(builder, token);
  else if (categories & FORMATTING) startFormatting(builder, token);
  else if (tag === "span") openInline(builder, token);
  else if (categories & HEAD_CONTENT) startHeadContent(builder, token);
  else if (categories & HEADING) {
    builder.closeParagraph();
    if (builder.stack.current.name.categories & HEADING) builder.stack.pop();
    builder.open(token);
  } else if (!(categories & TABLE_PART) && !startContent(builder, token)) startOther(builder, token);
}

function endForm(builder: Builder): void {
  const { stack, form } = builder;
  if (stack.templates > 0) return void stack.close("form", SCOPE);
  builder.form = undefined;
  if (!form || stack.find(form, SCOPE) < 0) return;
  stack.closeImplied();
  stack.remove(form);
}

function end(builder: Builder, { tag, categories }: Name): unknown {
  const { stack } = builder;
  if (categories & CONTAINER) return stack.close(tag, SCOPE);
  if (categories & FORMATTING) return builder.formatting.close(tag);
  if (categories & HEADING) return stack.close(HEADING, SCOPE);
  switch (tag) {
    case "li":
      return stack.close(tag, SCOPE | LIST_SCOPE);
    case "p":
      return builder.closeParagraph() || builder.insert(implied("p"));
    case "button":
    case "dd":
    case "dt":
    case "listing":
    case "pre":
    case "select":
      return stack.close(tag, SCOPE);
    case "form":
      return endForm(builder);
    case "body":
    case "html":
      if (stack.find("body", SCOPE) < 0) return;
      return (builder.mode =
        tag === "body" || builder.context ? builder.modes.afterBody : builder.modes.afterAfterBody);
    case "applet":
    case "marquee":
    case "object":
      return stack.close(tag, SCOPE) && builder.formatting.clearToMarker();
    case "br":
      return startContent(builder, implied("br"));
    case "template":
      return endTemplate(builder);
    default:
      return stack.close(tag, SPECIAL);
  }
}

function text(builder: Builder, data: string): void {
  if (builder.hasNull) data = data.replaceAll("\0", "");
  if (data === "") return;
  builder.formatting.reopen();
  builder.insertText(data);
  builder.framesetOk &&= isBlank(data);
}

export const inBody: Mode = { start, end, text };
