import type { Params, Route } from "../../router/index.js";

const URL_ATTRIBUTE = /^(href|xlink:href|src|srcset|action|formaction|data|poster|ping|cite)$/;
const CODE_ATTRIBUTE = /^(on|style$|srcdoc$)/;
const CODE_ELEMENT = /^(script|style|base|meta|link|object|embed|animate|set)$/;

/** Replaces `{name}` for each of the pattern's parameters, and leaves other braces alone. */
function fill(text: string, params: Params, escape: (value: string) => string = String): string {
  return text.replace(/\{([^{}]+)\}/g, (whole, name: string) =>
    Object.hasOwn(params, name) ? escape(params[name] ?? "") : whole,
  );
}

/**
 * Stricter than a row's template, where a value may be a whole URL: anyone can write a link,
 * so a parameter only ever becomes text, or one escaped part of a URL.
 */
function fillTree(parent: Node, params: Params): void {
  for (const node of parent.childNodes) {
    if (node.nodeType === node.TEXT_NODE) node.nodeValue = fill(node.nodeValue!, params);
    if (node.nodeType !== node.ELEMENT_NODE) continue;
    const element = node as Element;
    if (CODE_ELEMENT.test(element.localName)) continue;
    for (const { name, value } of Array.from(element.attributes)) {
      const filled = fill(value, params, URL_ATTRIBUTE.test(name) ? encodeURIComponent : String);
      if (filled !== value && !CODE_ATTRIBUTE.test(name)) element.setAttribute(name, filled);
    }
    fillTree(element, params);
  }
}

/** The route that `<template path="/cities/:id" title="City {id}" prerender>` declares. */
export function templateRoute(template: HTMLTemplateElement): Route {
  const path = template.getAttribute("path")!.trim();
  const title = template.getAttribute("title");
  const prerender = template.getAttribute("prerender")?.trim();
  // An optional parameter that is absent fills in as nothing.
  const blanks = Object.fromEntries([...path.matchAll(/:([^/]+)\?/g)].map(([, name]) => [name, ""]));
  return {
    path,
    title: title === null ? undefined : ({ params }) => fill(title, { ...blanks, ...params }),
    prerender: prerender ? prerender.split(/\s+/) : prerender === "",
    component({ params }: { params: Params }) {
      // Filled while still in the template's inert document, so that nothing loads "{id}".
      const content = template.content.cloneNode(true);
      fillTree(content, { ...blanks, ...params });
      return content;
    },
  };
}
