import { interfaces } from "./interfaces.js";
import { type HtmlInput, load, type ParseOptions } from "./parser/load.js";
import type { ServerDocument, ServerWindow, TokenListConstructor } from "./types.js";
import { windowFor } from "./window/window.js";

export { minify } from "./minify/minify.js";
export type { MinifyHook, MinifyOptions } from "./minify/options.js";
export type { HtmlInput, ParseOptions } from "./parser/load.js";
export type { ServerDocument, ServerElement, ServerWindow, TokenList } from "./types.js";

/** Parses a page as a browser does. Scripts never run, and nothing is fetched. */
export function parseHTML(html: HtmlInput, options?: ParseOptions): ServerDocument {
  return new interfaces.HTMLDocument(load(html, options).node) as unknown as ServerDocument;
}

/** Parses a page into a window of its own, with custom elements. It sets no globals. */
export function createWindow(html: HtmlInput = "<!doctype html>", options?: ParseOptions): ServerWindow {
  return windowFor(load(html, options)) as unknown as ServerWindow;
}

const standard = interfaces as unknown as typeof globalThis;

export const { Node, Document, DocumentFragment, DocumentType, Element, HTMLElement, Attr } = standard;
export const { CharacterData, Text, Comment, ProcessingInstruction, NodeFilter } = standard;
export const { EventTarget, Event, CustomEvent, MouseEvent, KeyboardEvent } = standard;
export const DOMTokenList = interfaces.DOMTokenList as unknown as TokenListConstructor;
