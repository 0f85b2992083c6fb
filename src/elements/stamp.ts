import type { Content } from "./patch.js";

/** `{path.to.field}`, or `{field:number}` with a format. */
const PLACEHOLDER = /\{\s*([$\p{L}\p{N}_.-]+)(?::(number|date|time|datetime))?\s*\}/u;
const URL_ATTRIBUTE = /^(href|src|action|formaction|poster|cite|data|xlink:href)$/;
const SAFE_URL = /^(https?:|mailto:|tel:|blob:|data:image\/|(?![a-z][a-z\d+.-]*:))/i;
const FLAG = /^(checked|disabled|hidden|open|readonly|required|selected)$/;
/** A value in one of these would be code or markup, however it was quoted. */
const CODE_ATTRIBUTE = /^(on.*|srcdoc)$/;
const CODE_ELEMENT = /^(script|style|base|meta|link|object|embed|animate|set)$/;
/** A server writes the text of these without escaping it. */
const RAW_TEXT = /^(iframe|noembed|noframes|plaintext|xmp)$/;

const DATE_FORMATS: Record<string, Intl.DateTimeFormatOptions> = {
  date: { dateStyle: "medium" },
  time: { timeStyle: "short" },
  datetime: { dateStyle: "medium", timeStyle: "short" },
};

/** Gives a placeholder's value. The path is split at its dots. */
export type Lookup<Input> = (input: Input, path: string[]) => unknown;

export const readPath = (from: unknown, path: string[]): unknown =>
  path.reduce((value, name) => (value as Record<string, unknown> | undefined)?.[name], from);

interface Binding {
  /** The children to descend through. */
  route: number[];
  attribute?: string;
  /** Literal text, and between each two a placeholder. */
  texts: string[];
  fields: { path: string[]; format?: string }[];
}

function findBindings(parent: Node, route: number[], found: Binding[]): Binding[] {
  const add = (text: string, at: number[], attribute?: string) => {
    const parts = text.split(PLACEHOLDER);
    const texts = parts.filter((_, index) => index % 3 === 0);
    const fields = texts
      .slice(1)
      .map((_, n) => ({ path: parts[3 * n + 1]!.split("."), format: parts[3 * n + 2] }));
    if (fields.length) found.push({ route: at, attribute, texts, fields });
  };
  [...parent.childNodes].forEach((node, position) => {
    const at = [...route, position];
    if (node.nodeType === node.TEXT_NODE) add(node.nodeValue!, at);
    if (node.nodeType !== node.ELEMENT_NODE || CODE_ELEMENT.test((node as Element).localName)) return;
    for (const { name, value } of (node as Element).attributes)
      if (!CODE_ATTRIBUTE.test(name)) add(value, at, name);
    if (!RAW_TEXT.test((node as Element).localName)) findBindings(node, at, found);
  });
  return found;
}

const formatters = /* @__PURE__ */ new Map<string, { format(value: never): string }>();

function asText(value: unknown, format: string | undefined, locale: string | undefined): string {
  if (value == null || typeof value === "function") return "";
  const number = format === "number" ? Number(value) : format && +new Date(value as string);
  if (typeof number !== "number" || isNaN(number) || value === "") return String(value);
  const key = `${format} ${locale}`;
  if (!formatters.has(key)) {
    formatters.set(
      key,
      format === "number"
        ? new Intl.NumberFormat(locale)
        : new Intl.DateTimeFormat(locale, DATE_FORMATS[format!]),
    );
  }
  return formatters.get(key)!.format((typeof value === "bigint" ? value : number) as never);
}

/** Writes values into one text node or attribute, so that they can be nothing but text there. */
function write(node: Node, { attribute, texts, fields }: Binding, values: unknown[], locale?: string): void {
  const isUrl = !!attribute && URL_ATTRIBUTE.test(attribute);
  let text = texts[0]!;
  fields.forEach(({ format }, n) => {
    let value = asText(values[n], format, locale);
    // A value that begins a URL is a URL. Anywhere later it is one segment or parameter.
    if (isUrl && (n || texts[0])) value = encodeURIComponent(value.replace(/\p{Surrogate}/gu, "\uFFFD"));
    if (attribute === "style") value = value.replace(/[;{}\\"'!]|url\(/gi, "");
    text += value + texts[n + 1];
  });
  const element = node as HTMLElement;
  if (!attribute) {
    if (node.nodeValue !== text) node.nodeValue = text;
  } else if (attribute === "style") element.style.cssText = text;
  else if (FLAG.test(attribute)) element.toggleAttribute(attribute, !!values[0] && values[0] !== "false");
  // Browsers ignore blanks and control characters in a scheme.
  else if (isUrl && (!text || !SAFE_URL.test(text.replace(/[^!-\uFFFF]/g, ""))))
    element.removeAttribute(attribute);
  else if (element.getAttribute(attribute) !== text) element.setAttribute(attribute, text);
}

const compiled = /* @__PURE__ */ new WeakMap<HTMLTemplateElement, Binding[]>();

/** A copy of a template with its placeholders filled from `input`. */
export function stamp<Input>(
  template: HTMLTemplateElement,
  lookup: Lookup<Input>,
  input: Input,
  locale: string | undefined,
): Content {
  const bindings = compiled.get(template) ?? findBindings(template.content, [], []);
  compiled.set(template, bindings);
  // The copy is inert until it is inserted, so that an image never asks for "{url}".
  const copy = template.content.cloneNode(true);
  const targets = bindings.map(({ route }) =>
    route.reduce((parent: Node, position) => {
      let child = parent.firstChild!;
      while (position--) child = child.nextSibling!;
      return child;
    }, copy),
  );
  const update = (next: unknown) =>
    bindings.forEach((binding, at) => {
      const values = binding.fields.map(({ path }) => lookup(next as Input, path));
      write(targets[at]!, binding, values, locale);
    });
  update(input);
  const nodes: Node[] = [];
  for (let node = copy.firstChild; node; node = node.nextSibling) nodes.push(node);
  return { nodes, update };
}
