import { parseUrl } from "../addresses.js";

export interface LinkClick {
  link: Element;
  url: URL;
}

const isLink = (target: EventTarget): target is Element =>
  "matches" in target && (target as Element).matches("a[href], area[href]");

/** The link that a click would follow in this same tab. Undefined for every other click. */
export function readLinkClick(event: MouseEvent, baseUrl: string): LinkClick | undefined {
  const isModified = event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const link = event.composedPath().find(isLink);
  if (!link || isModified || event.defaultPrevented) return undefined;

  const target =
    link.getAttribute("target") ?? link.ownerDocument.querySelector("base[target]")?.getAttribute("target");
  const opensElsewhere = target && target.toLowerCase() !== "_self";
  const isEditable = (link as HTMLElement).isContentEditable;
  if (opensElsewhere || isEditable || link.matches("[download], [rel~=external i]")) return undefined;

  const url = parseUrl(link.getAttribute("href")!, baseUrl);
  return url && { link, url };
}

/** Whether `url` names a fragment, even an empty one, of the page at `current`. */
export const isFragmentOf = (url: URL, current: string): boolean =>
  url.href.startsWith(`${current.split("#")[0]}#`);
