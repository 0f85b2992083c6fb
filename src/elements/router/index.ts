import { createRouterElement, type RouterElement } from "./router-element.js";

export type { ElementRoute, RouterElement } from "./router-element.js";
export type { ScreenContext } from "./screen-view.js";

declare global {
  interface HTMLElementTagNameMap {
    "unspool-router": RouterElement;
  }
}

/** Defines `<unspool-router>` in `window`. Safe to call again. */
export function defineRouterElements(window: Window & typeof globalThis = globalThis.window): void {
  if (window.customElements.get("unspool-router")) return;
  window.customElements.define("unspool-router", createRouterElement(window));
}
