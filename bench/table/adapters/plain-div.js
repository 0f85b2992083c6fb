import { FIELDS, itemsAt, ROW_HEIGHT } from "../data.js";

/** The floor: rows that are all there already, so a frame only scrolls and paints. */
export function mount(container) {
  const cells = (item) => FIELDS.map((field) => `<div role="gridcell">${item[field]}</div>`).join("");
  const style = `display:grid;grid:auto/repeat(10,1fr);height:${ROW_HEIGHT}px;contain:strict`;
  const rows = itemsAt(0, 1500).map((item) => `<div role="row" style="${style}">${cells(item)}</div>`);
  container.innerHTML = `<div id="plain" style="height:100%;overflow:auto;background:#fff">${rows.join("")}</div>`;
  return "#plain";
}
