import type { Child } from "../viewport/kit.js";
import type { Content, Markup } from "./patch.js";
import { readPath, stamp, type Lookup } from "./stamp.js";

/** What a function of the application's may return. A string is text. */
export type Rendition = Node | string | null | undefined;

export const dashed = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export function toContent(document: Document, rendition: Rendition): Content {
  if (rendition == null) return { nodes: [] };
  if (typeof rendition !== "object") return { nodes: [document.createTextNode(rendition)] };
  return {
    nodes: rendition.nodeType === rendition.DOCUMENT_FRAGMENT_NODE ? [...rendition.childNodes] : [rendition],
  };
}

export const localeOf = (host: Element): string | undefined =>
  host.closest("[lang]")?.getAttribute("lang") || undefined;

/** Calls the context's function that a clicked element names in `data-action`. */
function withActions(content: Content, first: unknown): Content {
  let context = first as Record<string, unknown>;
  for (const node of content.nodes) {
    node.addEventListener("click", ({ target }) => {
      const action = context[(target as Element).closest("[data-action]")?.getAttribute("data-action") ?? ""];
      if (typeof action === "function") action();
    });
  }
  return {
    nodes: content.nodes,
    update(next) {
      context = next as typeof context;
      content.update?.(next);
    },
  };
}

/**
 * An element's replacement for a part: a function from its `slots` property, or its child with that `slot`.
 * A template is filled from the context, and an empty one leaves the part out.
 */
export function slotMarkup(
  host: Element,
  given: Element | ((context: never) => Rendition) | null | undefined,
  context: unknown,
  lookup: Lookup<unknown> = readPath,
): Child<Markup> {
  if (!given) return given;
  if (typeof given === "function") {
    // Contexts are made anew for each render. One with the same values needs no new nodes.
    const input = JSON.stringify(Object.values(context as object), (_, value) =>
      value instanceof Error ? value.message : typeof value === "bigint" ? `${value}` : value,
    );
    return { from: given, input, make: () => toContent(host.ownerDocument, given(context as never)) };
  }
  if (given.localName !== "template") return { from: given, input: null, make: () => ({ nodes: [given] }) };
  const template = given as HTMLTemplateElement;
  if (!template.content.firstChild) return null;
  return {
    from: given,
    input: context,
    make: () => withActions(stamp(template, lookup, context, localeOf(host)), context),
  };
}
