// Questions about shadow trees.
import { attempt, chain, each, fill, list, read } from "./asking.js";

const label = (target) => target && (target.id || target.nodeName || "window");

/** Two nested hosts, with a light child that passes through a slot of each. */
function nest(window, outerMode, innerMode) {
  const host = fill(window, '<div id="host"><b id="light"></b><i id="unslotted" slot="none"></i></div>');
  const outer = host.attachShadow({ mode: outerMode });
  outer.innerHTML = '<p id="inner-host"><slot id="outer-slot"></slot></p><button id="beside"></button>';
  const inner = outer.firstChild.attachShadow({ mode: innerMode });
  inner.innerHTML = '<slot id="inner-slot"></slot><button id="deep"></button>';
  return { host, outer, inner, light: host.firstChild, deep: inner.lastChild, beside: outer.lastChild };
}

export const shadowProbes = {
  "only some elements take a shadow root": ({ document }) => [
    each(list("div x-y a template"), (tag) => {
      const root = document.createElement(tag).attachShadow({ mode: "open" });
      return [
        chain(root),
        read(root, "mode nodeName parentNode isConnected clonable slotAssignment delegatesFocus"),
      ];
    }),
    [{}, { mode: "OPEN" }, { mode: "closed" }, { mode: "closed" }].map((init) =>
      attempt(() => document.body.attachShadow(init).host.shadowRoot),
    ),
  ],

  "a shadow tree belongs to its host": (window) => {
    const { host, outer, inner, deep } = nest(window, "open", "closed");
    const { document } = window;
    const other = document.implementation.createHTMLDocument();
    const copy = document.createElement("p");
    copy.attachShadow({ mode: "open", clonable: true }).innerHTML = "<u>x</u>";
    deep.focus();
    return [
      [
        deep.isConnected,
        host.contains(deep),
        label(deep.getRootNode()),
        label(deep.getRootNode({ composed: true })),
      ],
      [document, outer, inner].map((root) => [label(root.activeElement), label(root.getElementById("deep"))]),
      [
        () => deep.append(host),
        () => outer.cloneNode(),
        () => other.adoptNode(outer),
        () => other.importNode(outer),
      ].map(attempt),
      [
        host.outerHTML,
        outer.innerHTML,
        host.cloneNode(true).shadowRoot,
        copy.cloneNode().shadowRoot.innerHTML,
      ],
      [other.adoptNode(host).isConnected, deep.ownerDocument === other, deep.isConnected, "deep" in window],
    ];
  },

  "slots take their nodes": (window) => {
    const { host, outer, inner, light } = nest(window, "open", "closed");
    const slots = [outer.querySelector("slot"), inner.firstChild];
    const manual = window.document.createElement("p");
    manual.append("a", window.document.createElement("b"));
    const slot = manual
      .attachShadow({ mode: "open", slotAssignment: "manual" })
      .appendChild(slots[0].cloneNode());
    slot.assign(manual.lastChild, host, manual.firstChild);
    return [
      [light, host.lastChild, slots[0], manual.firstChild].map((node) => label(node.assignedSlot)),
      [...slots, slot].map((one) =>
        [one.assignedNodes(), one.assignedNodes({ flatten: true }), one.assignedElements()].map((all) =>
          all.map(label),
        ),
      ),
    ];
  },

  "events are retargeted at each host": (window) =>
    each(["open open", "open closed", "closed open"], (modes) => {
      const parts = nest(window, ...list(modes));
      const { host, outer, inner, light, deep, beside } = parts;
      const seen = [];
      // In Chromium the listener belongs to the page around the frame, and so does the current event.
      const current = () => window.event ?? globalThis.event;
      const listener = (event) =>
        seen.push(
          [event.eventPhase, ...[event.currentTarget, event.target, event.relatedTarget].map(label)].join(),
          `${event.composedPath().map(label)} ${current() === event}`,
        );
      for (const target of [...Object.values(parts), outer.firstChild, inner.firstChild, host.parentNode]) {
        for (const capture of [true, false]) target.addEventListener(modes, listener, capture);
      }
      for (const target of [light, deep]) {
        for (const init of [{}, { bubbles: true }, { composed: true }, { composed: true, bubbles: true }]) {
          for (const relatedTarget of [null, beside]) {
            const event = new window.FocusEvent(modes, { ...init, relatedTarget });
            target.dispatchEvent(event);
            if (!relatedTarget) seen.push(label(event.target));
          }
        }
      }
      return seen;
    }),

  "custom elements react inside shadow trees": (window) => {
    const { host, inner } = nest(window, "open", "closed");
    const seen = [];
    inner.innerHTML = '<x-y id="inside"></x-y>';
    host.innerHTML = '<x-y id="child"></x-y>';
    class Item extends window.HTMLElement {
      connectedCallback() {
        seen.push(`+${this.id}`);
      }
      disconnectedCallback() {
        seen.push(`-${this.id}`);
      }
    }
    window.customElements.define("x-y", Item);
    window.document.head.append(host);
    return seen;
  },
};
