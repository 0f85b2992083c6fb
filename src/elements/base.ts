import { gates, prerendered, refocus } from "./prerendered.js";
import { dashed } from "./slots.js";

/** What the elements need of a window: the browser's, or one from `unspool/dom`. */
export interface ElementWindow {
  HTMLElement: unknown;
  CustomEvent: unknown;
  customElements: { get(name: string): unknown; define(name: string, element: never): void };
}

/** How a setting's attribute is read. A `"property"` has none. */
export type SettingKind = "text" | "number" | "flag" | "property";

/** Entries for settings of one kind, whose names are set apart by spaces. */
export const ofKind = (kind: SettingKind, names: string) => names.split(" ").map((name) => [name, kind]);

/** An attribute that is there is on, unless it says otherwise. */
export const isOn = (text: string): boolean => !/^\s*(false|off|no)\s*$/i.test(text);

/** What an element does. It is made when the element first needs it. */
export interface Behaviour {
  /** Brings the element up to date. Called once a tick while connected, after anything changed. */
  render(): void;
  /** The element left the document. It may come back. */
  stop(): void;
}

export interface Host<Settings> {
  readonly element: HTMLElement;
  /** Each setting's property, or else its attribute. */
  settings(): Settings;
  schedule(): void;
  /** Fires a bubbling event. */
  emit(type: string, detail?: unknown): void;
}

function readAttribute(element: Element, name: string, kind: SettingKind): unknown {
  const text = element.getAttribute(dashed(name));
  if (text === null || kind === "property") return undefined;
  if (kind === "text") return text;
  if (kind === "flag") return isOn(text);
  const number = parseFloat(text);
  if (isNaN(number))
    console.error(`<${element.localName}> needs a number for ${dashed(name)}, but has "${text}".`);
  return isNaN(number) ? undefined : number;
}

const styled = /* @__PURE__ */ new WeakSet<Node>();

/** A custom element is inline unless told otherwise. An inline style would overrule the application's. */
function displayAsBlock(element: HTMLElement): void {
  const root = element.getRootNode() as Document | ShadowRoot;
  const Sheet = element.ownerDocument.defaultView?.CSSStyleSheet;
  if (!root.adoptedStyleSheets || !Sheet || styled.has(root)) return;
  styled.add(root);
  const sheet = new Sheet();
  sheet.replaceSync(
    "@layer unspool{:where(unspool-list,unspool-table):where(:not([hidden])){display:block}}",
  );
  root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
}

/**
 * Defines an element whose settings are both properties and attributes, and which renders once a tick.
 * `members` are read from its behaviour, and so override the getters of settings by the same name.
 */
export function defineElement<Settings, Made extends Behaviour>(
  window: ElementWindow,
  tag: string,
  kinds: Record<keyof Settings & string, SettingKind>,
  behave: (host: Host<Settings>) => Made,
  members: Record<string, (behaviour: Made) => unknown> = {},
): void {
  if (window.customElements.get(tag)) return;
  const entries = Object.entries<SettingKind>(kinds);

  class UnspoolElement extends (window.HTMLElement as typeof HTMLElement) {
    static observedAttributes = entries
      .filter(([, kind]) => kind !== "property")
      .map(([name]) => dashed(name));
    #properties: Record<string, unknown> = {};
    #settings: Record<string, unknown> | undefined;
    #made: Made | undefined;
    #isScheduled = false;

    static {
      for (const name of new Set([...Object.keys(kinds), ...Object.keys(members)])) {
        Object.defineProperty(this.prototype, name, {
          configurable: true,
          get(this: UnspoolElement) {
            return name in members ? members[name]!(this.#behaviour()) : this.#read()[name];
          },
          set(this: UnspoolElement, value: unknown) {
            this.#properties[name] = value;
            this.#changed();
          },
        });
      }
    }

    constructor() {
      super();
      // Properties that were set before the element was defined would hide its own.
      const self = this as Record<string, unknown>;
      for (const [name] of entries.filter(([name]) => Object.hasOwn(this, name))) {
        this.#properties[name] = self[name];
        delete self[name];
      }
    }

    #read(): Record<string, unknown> {
      this.#settings ??= Object.fromEntries(
        entries.map(([name, kind]) => [name, this.#properties[name] ?? readAttribute(this, name, kind)]),
      );
      return this.#settings;
    }

    #behaviour(): Made {
      prerendered(this);
      this.#made ??= behave({
        element: this,
        settings: () => this.#read() as Settings,
        schedule: () => this.#schedule(),
        emit: (type, detail) => {
          const Event = window.CustomEvent as typeof CustomEvent;
          this.dispatchEvent(new Event(type, { bubbles: true, composed: true, detail }));
        },
      });
      return this.#made;
    }

    #schedule(): void {
      if (this.#isScheduled) return;
      this.#isScheduled = true;
      queueMicrotask(() => {
        this.#isScheduled = false;
        if (!this.isConnected) return;
        const gate = gates.get(this.ownerDocument);
        if (gate) gate(this, () => this.#render());
        else this.#render();
      });
    }

    #render(): void {
      this.#behaviour().render();
      refocus(this);
    }

    #changed(): void {
      this.#settings = undefined;
      this.#schedule();
    }

    attributeChangedCallback(attribute: string): void {
      for (const [name] of entries) if (dashed(name) === attribute) delete this.#properties[name];
      this.#changed();
    }

    connectedCallback(): void {
      displayAsBlock(this);
      this.#schedule();
    }

    disconnectedCallback(): void {
      this.#made?.stop();
    }
  }
  window.customElements.define(tag, UnspoolElement as never);
}
