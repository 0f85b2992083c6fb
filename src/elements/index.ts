import type { ElementWindow } from "./base.js";
import {
  defineControls,
  type UnspoolLoaderElement,
  type UnspoolPaginationElement,
  type UnspoolSearchElement,
} from "./controls.js";
import { defineTable, type TableColumn, type UnspoolTableElement } from "./table.js";
import { defineList, type UnspoolListElement } from "./list.js";

export {
  defineRouterElements,
  type ElementRoute,
  type RouterElement,
  type ScreenContext,
} from "./router/index.js";
export type * from "./jsx.js";
export type { UnspoolListElement, UnspoolLoaderElement, UnspoolPaginationElement, UnspoolSearchElement };
export type { TableColumn, UnspoolTableElement };
export type { ListEventMap } from "./list.js";
export type { TableEventMap } from "./table.js";

declare global {
  interface HTMLElementTagNameMap {
    "unspool-list": UnspoolListElement;
    "unspool-loader": UnspoolLoaderElement;
    "unspool-pagination": UnspoolPaginationElement;
    "unspool-search": UnspoolSearchElement;
    "unspool-table": UnspoolTableElement;
  }
}

/** Defines the list, its controls and the table in a window: the browser's by default. Safe to repeat. */
export function defineElements(window: ElementWindow = globalThis): void {
  if (!window.customElements) return;
  defineList(window);
  defineControls(window);
  defineTable(window);
}
