import { fieldAt, siblingOf, type Field } from "./fields.js";

export type Way = "next" | "previous";

const WORDS = { next: "(?:next|after|forward)", previous: "(?:prev|previous|before)" };
const ADDRESS = "(?:url|uri|link|href|path)";

/** Whether a field's text is a link. Base64 tokens may begin with a slash too, so that alone is not enough. */
export function isLink(
  { name, parent, value }: Pick<Field, "name" | "parent" | "value">,
  from: URL,
): boolean {
  if (typeof value !== "string" || !value.trim()) return false;
  if (/^\s*(https?:\/\/|\.\.?\/|\?)|\?[^=?]+=|\.json$/i.test(value)) return true;
  if (/(url|uri|link|href|path)$/.test(name) || (/link|view/.test(parent) && value.includes("/")))
    return true;
  return (
    value.startsWith(`/${from.pathname.split("/")[1]}/`) || /^[\w$]+=[^=&]+(&[^=&]+=[^&]*)*$/.test(value)
  );
}

/** The fields that would hold the link, whatever they hold now. */
export function linkFields(fields: readonly Field[], way: Way): Field[] {
  const word = WORDS[way];
  const more = way === "next" ? `|(load)?more(?!info|detail)\\w*${ADDRESS}` : "";
  const own = new RegExp(`^(${word}(page|records|results|set)?${ADDRESS}?|${ADDRESS}${word}(page)?${more})$`);
  const holder = new RegExp(`^${word}(page|link)?$`);
  const inner = new RegExp(`^(${ADDRESS}|id)$`);
  return (
    fields
      .filter(
        ({ trusted, name, parent }) =>
          trusted && (own.test(name) || (holder.test(parent) && inner.test(name))),
      )
      // A bare path often lacks the API's prefix.
      .sort((a, b) => Number(a.name.endsWith("path")) - Number(b.name.endsWith("path")))
  );
}

export const findLink = (fields: readonly Field[], way: Way, from: URL): Field | undefined =>
  linkFields(fields, way).find((field) => isLink(field, from));

/** A link's text, ready to be resolved against the URL of its page. */
export function linkText(fields: readonly Field[], path: string, value: string, from: URL): string {
  const link = value.trim().replace(/\{[?&#/;][^{}]*\}/g, "");
  if (/^[\w$]+=/.test(link)) return `?${link}`;
  // Some APIs give links from a stated base, such as /wiki, although they begin with a slash.
  const field = fieldAt(fields, path);
  const base = field && siblingOf(fields, field, "base")?.value;
  if (typeof base !== "string" || !/^\/(?!\/)/.test(link) || !URL.canParse(base, from)) return link;
  const prefix = new URL(base, from).pathname.replace(/\/$/, "");
  return link.startsWith(`${prefix}/`) ? link : prefix + link;
}
