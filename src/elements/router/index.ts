import type { ElementWindow } from "../base.js";
import { createRouterElement, type RouterElement } from "./router-element.js";

export type { ElementRoute, RouterElement } from "./router-element.js";
export type { ScreenContext } from "./screen-view.js";

declare global {
  interface HTMLElementTagNameMap {
    "unspool-router": RouterElement;
  }
}

/** Defines `<unspool-router>` in `window`. Safe to call again. */
export function defineRouterElements(window: ElementWindow = globalThis): void {
  if (!window.customElements || window.customElements.get("unspool-router")) return;
  window.customElements.define(
    "unspool-router",
    createRouterElement(window as Window & typeof globalThis) as never,
  );
}
