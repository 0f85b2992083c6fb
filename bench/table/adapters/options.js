import { byOffset } from "unspool";
import "unspool/styles.css";
import { BLOCK, COUNT, FIELDS, itemsAt } from "../data.js";

export const pagerOptions = {
  source: byOffset(({ offset, size }) => ({ items: itemsAt(offset, size), total: COUNT })),
  pageSize: BLOCK,
  maxItems: 10 * BLOCK,
};

/** With no toolbar, so that as many rows show as in AG Grid. */
export const tableOptions = { columns: FIELDS, toolbar: false };
export const SCROLLER = ".unspool-scroller";
