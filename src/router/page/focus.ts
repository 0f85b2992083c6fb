function focusedIn(root: Document | ShadowRoot): HTMLElement | undefined {
  const element = root.activeElement as HTMLElement | null;
  return (element?.shadowRoot && focusedIn(element.shadowRoot)) ?? element ?? undefined;
}

/** Remembers what had the focus while each screen was on top. */
export class FocusKeeper {
  readonly #focused = new WeakMap<Element, HTMLElement | undefined>();

  save(screen: HTMLElement): void {
    this.#focused.set(screen, focusedIn(screen.ownerDocument));
  }

  /** Returns the focus to where it was, or else moves it to the screen, which is how a screen reader learns of it. */
  arrive(screen: HTMLElement): void {
    const document = screen.ownerDocument;
    const current = focusedIn(document);
    // A search box above the screens may navigate as the reader types.
    const isTyping = current?.matches("input:read-write, textarea") && !current.closest("[inert]");
    if (isTyping || screen.contains((screen.getRootNode() as Document).activeElement)) return;

    const earlier = this.#focused.get(screen) ?? screen.querySelector<HTMLElement>("[autofocus]");
    if (earlier !== document.body) earlier?.focus({ preventScroll: true });
    if (earlier === document.body || focusedIn(document) !== earlier) screen.focus({ preventScroll: true });
  }
}
