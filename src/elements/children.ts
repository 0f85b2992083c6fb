/** The children that an application gives an element, sorted by what they are for. */
export interface GivenChildren {
  /** By their `slot`. The row's template is under `""`. */
  readonly slots: Map<string, Element>;
  /** The other elements, which are rows as they stand. They leave the document until they are rendered. */
  rows: readonly Element[];
  /** Takes in the children that are there now. `own` is the one that the element rendered. */
  collect(own: Node | undefined): void;
  stop(): void;
}

export function watchChildren(host: HTMLElement, onChange: () => void): GivenChildren {
  const Observer = host.ownerDocument.defaultView?.MutationObserver;
  const observer = Observer && new Observer(onChange);
  const given: GivenChildren = {
    slots: new Map(),
    rows: [],
    collect(own) {
      const added: Element[] = [];
      for (const child of Array.from(host.children)) {
        const name = child.getAttribute("slot");
        if (child === own || child.localName === "script") continue;
        if (child.localName === "template") {
          given.slots.set(name ?? "", child);
          continue;
        }
        // What a server rendered gives way, all but the application's own header and footer inside it.
        if (child.classList.contains("unspool-track")) {
          for (const inner of child.querySelectorAll(":scope > div > [slot]"))
            given.slots.set(inner.getAttribute("slot")!, inner);
        } else if (name) given.slots.set(name, child);
        else added.push(child);
        child.remove();
      }
      if (added.length) given.rows = [...new Set([...given.rows, ...added])];
      observer?.observe(host, { childList: true });
      observer?.takeRecords();
    },
    stop: () => observer?.disconnect(),
  };
  return given;
}
