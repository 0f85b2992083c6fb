import { createWindow, HTMLElement, parseHTML } from "unspool/dom";
import { expect, test } from "vitest";

function setUp(html = "", window = createWindow(html)) {
  const seen = [];
  class Item extends HTMLElement {
    static observedAttributes = ["size"];
    made = seen.push("made");
    connectedCallback() {
      seen.push(`connected ${this.textContent}`);
    }
    disconnectedCallback() {
      seen.push("disconnected");
    }
    adoptedCallback(from) {
      seen.push(`adopted ${from === window.document}`);
    }
    attributeChangedCallback(name, oldValue, value) {
      seen.push(`${name} ${oldValue} ${value}`);
    }
  }
  const define = () => window.customElements.define("x-item", Item);
  return { window, document: window.document, seen, Item, define };
}

test("defining upgrades the elements in the page, but not those in a template", async () => {
  const { window, document, seen, Item, define } = setUp("<x-item size=1 other>a</x-item><template><x-item>");
  const item = document.querySelector("x-item:not(:defined)");
  const defined = window.customElements.whenDefined("x-item");
  define();
  expect(seen).toEqual(["made", "size null 1", "connected a"]);
  expect([item instanceof Item, item.matches(":defined"), await defined]).toEqual([true, true, Item]);
});

test("callbacks follow an element through its life", () => {
  const { document, seen, Item, define } = setUp();
  define();
  const item = new Item();
  item.setAttribute("size", "2");
  document.body.append(item, "b");
  item.removeAttribute("size");
  parseHTML("").adoptNode(item);
  expect(seen).toEqual(["made", "size null 2", "connected ", "size 2 null", "disconnected", "adopted true"]);
});

test("createElement, innerHTML, cloneNode and importNode all make instances", () => {
  const { document, Item, define } = setUp("<template><x-item></x-item></template>");
  define();
  document.body.innerHTML = "<x-item></x-item>";
  const imported = document.importNode(document.querySelector("template").content, true).firstChild;
  const made = [document.createElement("X-Item"), document.body.firstChild, imported, imported.cloneNode()];
  expect(made.map((each) => each instanceof Item)).toEqual([true, true, true, true]);
});

test("moveBefore keeps the focus, and calls connectedMoveCallback if there is one", () => {
  const { document, seen, Item, define } = setUp("<x-item tabindex=0></x-item><p></p>");
  Item.prototype.connectedMoveCallback = () => seen.push("moved");
  define();
  const [item, paragraph] = document.body.children;
  item.focus();
  paragraph.moveBefore(item, null);
  expect(seen).toEqual(["made", "connected ", "moved"]);
  expect(document.activeElement.parentNode).toBe(paragraph);
});

test("a built-in element can be customised", () => {
  const { document, customElements, HTMLButtonElement } = createWindow('<button is="x-go">');
  class Go extends HTMLButtonElement {}
  customElements.define("x-go", Go, { extends: "button" });
  expect(document.body.firstChild).toBeInstanceOf(Go);
  expect(new Go().outerHTML).toBe('<button is="x-go"></button>');
});

test("a constructor that throws is reported, and the other elements are upgraded", () => {
  const { window, document, seen } = setUp("<x-bad id=a></x-bad><x-bad id=b></x-bad>");
  window.onerror = (message) => seen.push(message) > 0;
  class Bad extends HTMLElement {
    constructor() {
      super();
      if (this.id === "a") throw new Error("refused");
    }
  }
  window.customElements.define("x-bad", Bad);
  expect([seen, document.querySelector("x-bad:defined").id]).toEqual([["refused"], "b"]);
});

test("bad definitions are refused", () => {
  const { window, Item, define } = setUp();
  expect(() => new Item()).toThrow(/customElements\.define first/);
  expect(() => window.customElements.define("item", Item)).toThrow(/has a hyphen/);
  define();
  expect(define).toThrow(/defined already/);
});

test("windows share no definitions, and set no globals", () => {
  const [one, other] = [setUp("<x-item>"), setUp("<x-item>")];
  one.define();
  expect(other.window.customElements.get("x-item")).toBeUndefined();
  expect(other.document.body.firstChild).not.toBeInstanceOf(one.Item);
  expect([globalThis.document, globalThis.HTMLElement]).toEqual([undefined, undefined]);
});
