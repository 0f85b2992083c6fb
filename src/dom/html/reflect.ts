// Properties that mirror an attribute.
import { defineAccessor, type Interface, toText } from "../idl.js";
import { tokenListOf } from "../lists/token-list.js";
import { nodeOf } from "../nodes/node.js";
import { lowerCase, words } from "../tree/ascii.js";
import { setValue, valueOf } from "../tree/attributes.js";
import { baseUrl, parseUrl } from "../tree/page.js";
import type { TreeNode } from "../tree/tree-node.js";

/** Properties by how they read their attribute. Each string lists names. */
export interface Reflected {
  text?: string;
  /** Reads `null` when the attribute is absent. */
  nullable?: string;
  flag?: string;
  url?: string;
  tokens?: string;
  /** By the value that stands in for one that is absent or out of range. */
  number?: Record<string, number>;
  /** By their keywords, of which the first is the default. "-" stands for the empty string. */
  choice?: Record<string, string>;
}

const ATTRIBUTES: Record<string, string> = {
  acceptCharset: "accept-charset",
  defaultChecked: "checked",
  defaultMuted: "muted",
  defaultSelected: "selected",
  defaultValue: "value",
  htmlFor: "for",
  httpEquiv: "http-equiv",
  relList: "rel",
};

export const parseInteger = (text: string | undefined): number =>
  Number(/^[\t\n\f\r ]*([+-]?\d+)/.exec(text ?? "")?.[1]);

export const urlOf = (element: TreeNode, value: string): URL | null =>
  parseUrl(value, baseUrl(element.document));

type Read = (value: string | undefined, element: TreeNode, attribute: string) => unknown;

export function reflect(
  type: Interface,
  { text, nullable, flag, url, tokens, number = {}, choice = {} }: Reflected,
): void {
  const define = (names = "", read: Read, write: (value: unknown) => string | null = toText) => {
    for (const name of words(names)) {
      const attribute = ATTRIBUTES[name] ?? name.toLowerCase().replace(/^aria/, "aria-");
      defineAccessor(
        type,
        name,
        function () {
          const element = nodeOf(this);
          return read(valueOf(element, attribute), element, attribute);
        },
        function (value) {
          setValue(nodeOf(this), attribute, write(value));
        },
      );
    }
  };
  define(text, (value) => value ?? "");
  define(
    nullable,
    (value) => value ?? null,
    (value) => (value == null ? null : toText(value)),
  );
  define(
    flag,
    (value) => value !== undefined,
    (value) => (value ? "" : null),
  );
  define(url, (value, element) => (value === undefined ? "" : (urlOf(element, value)?.href ?? value)));
  define(tokens, (_, element, attribute) => tokenListOf(element, attribute));
  for (const [name, fallback] of Object.entries(number)) {
    const least = name === "start" ? -Infinity : fallback > 0 && name !== "rowSpan" ? 1 : 0;
    define(
      name,
      (value) => (parseInteger(value) >= least ? parseInteger(value) : fallback),
      (value) => String((value as number) | 0),
    );
  }
  for (const [name, keywords] of Object.entries(choice)) {
    const allowed = words(keywords).map((keyword) => (keyword === "-" ? "" : keyword));
    define(name, (value = "") => (allowed.includes(lowerCase(value)) ? lowerCase(value) : allowed[0]));
  }
}
