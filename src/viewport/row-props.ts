import { px } from "./kit.js";
import { ROW_ATTRIBUTE } from "./layout.js";
import type { LayoutOptions, View, ViewRow } from "./types.js";
import { indexOfRow } from "./view-rows.js";

type Style = Record<string, string | undefined>;

/** Out of flow and out of reach of the scrollbar, yet still able to hold the focus. */
const PARKED: Style = { position: "absolute", top: "-100000px", width: "100%" };

export interface RowProps {
  [ROW_ATTRIBUTE]: number;
  "data-key": string | undefined;
  style: Style | undefined;
}

/** What a row's element must carry for the viewport to find and place it. */
export function rowProps<T>(view: View<T>, row: ViewRow<T>, horizontal?: boolean): RowProps {
  const index = indexOfRow(row);
  let style: Style | undefined;
  if (index < view.first || index > view.last) style = PARKED;
  else if (!row.loaded && row.size !== undefined) {
    style = { [horizontal ? "width" : "height"]: px(row.size), overflow: "hidden", boxSizing: "border-box" };
  }
  return { [ROW_ATTRIBUTE]: index, "data-key": row.loaded ? `${row.key}` : undefined, style };
}

/** The style of the element that holds the rows. */
export function contentStyle(
  { columns }: View<unknown>,
  { horizontal, gap, minColumnWidth }: LayoutOptions,
): Style {
  if (!horizontal && !gap && columns === 1) return { position: "relative", display: "flow-root" };
  const tracks = columns ? `${columns},minmax(0,1fr)` : `auto-fill,minmax(min(${minColumnWidth}px,100%),1fr)`;
  return {
    position: "relative",
    display: "grid",
    gap: px(gap),
    [horizontal ? "gridTemplateRows" : "gridTemplateColumns"]: `repeat(${tracks})`,
    ...(horizontal && { gridAutoFlow: "column", gridAutoColumns: "max-content" }),
  };
}
