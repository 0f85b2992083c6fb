import { decode } from "../pattern.js";
import type { Location } from "../route.js";
import { PageOffsets, type Offset } from "./page-offsets.js";

const offsetOf = (element: Element): Offset => [element.scrollLeft, element.scrollTop];
const isScrolled = (element: Element) => offsetOf(element).some(Boolean);
const idOf = ({ key, hash }: Location) => key + hash;

function scrollTo(element: Element, [left, top]: Offset = [0, 0]): void {
  // "instant" overrules `scroll-behavior: smooth`, which would paint the way there.
  if (element.scrollLeft !== left || element.scrollTop !== top)
    element.scrollTo({ left, top, behavior: "instant" });
}

function findScrolled(element: Element, found = new Map<Element, Offset>()): Map<Element, Offset> {
  if (isScrolled(element)) found.set(element, offsetOf(element));
  for (const root of [element, element.shadowRoot]) {
    for (let child = root?.firstElementChild; child; child = child.nextElementSibling)
      findScrolled(child, found);
  }
  return found;
}

/** Remembers the scroll positions inside each screen, and those of the page, which all screens share. */
export class ScrollKeeper {
  readonly page: PageOffsets;
  readonly #outlet: Element;
  readonly #inside = new WeakMap<Element, Map<Element, Offset>>();

  constructor(outlet: Element, window: Window | undefined) {
    this.#outlet = outlet;
    this.page = new PageOffsets(window);
  }

  /** Given the screen's element, also saves what hiding it may reset. */
  save(location: Location, screen?: Element): void {
    this.page.set(idOf(location), this.#around().map(offsetOf));
    if (screen) this.#inside.set(screen, findScrolled(screen));
  }

  /** Before another screen renders, so that a list in it can find its own place as it mounts. */
  reset(): void {
    for (const element of this.#around()) scrollTo(element);
  }

  /** Scrolls to where `location` was left or else to its fragment, unless its screen has scrolled the page itself. */
  arrive(location: Location, screen: Element | undefined): void {
    const inside = screen && this.#inside.get(screen);
    for (const [element, offset] of inside ?? []) scrollTo(element, offset);
    if (inside || !this.#around().some(isScrolled)) this.restore(location);
  }

  restore(location: Location): void {
    const offsets = this.page.get(idOf(location));
    if (offsets) this.#around().forEach((element, index) => scrollTo(element, offsets[index]));
    else this.toFragment(location);
  }

  /** Covered screens may hold the same ids, so the first match in the document will not do. */
  toFragment({ hash }: Location): void {
    if (!hash) return;
    const id = decode(hash.slice(1));
    for (const element of this.#outlet.ownerDocument.querySelectorAll("[id], a[name]")) {
      if ((element.id || element.getAttribute("name")) !== id || element.closest("[inert]")) continue;
      return element.scrollIntoView?.();
    }
  }

  /** The outlet and its ancestors, outermost first. The root element stands for the window. */
  #around(): Element[] {
    const elements: Element[] = [];
    for (
      let node: Node | undefined = this.#outlet;
      node;
      node = node.parentNode ?? (node as ShadowRoot).host
    ) {
      if (node.nodeType === node.ELEMENT_NODE) elements.unshift(node as Element);
    }
    return elements;
  }
}
