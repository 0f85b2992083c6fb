import { px } from "../viewport/kit.js";
import type { Columns } from "./columns.js";

const CHECKBOX_WIDTH = 44;
const FLEXIBLE_MINIMUM = 120;
/** For a pinned column that gives no pixels, since those after it must know where to stick. */
const PINNED_WIDTH = 180;

/** The grid's style. Its custom properties size every row's columns, and say where the pinned ones stick. */
export function gridStyle<T>({ shown, lead, layout }: Columns<T>): Record<string, string | undefined> {
  const style: Record<string, string | undefined> = {};
  const tracks = lead ? [px(CHECKBOX_WIDTH)] : [];
  /** Pixels that the columns other than fractions need, and those that the fractions need. */
  let [fixed, least] = [lead * CHECKBOX_WIDTH, 0];
  let fractions = 0;

  const sizes = shown.map(({ id, width: given = "1fr", minWidth, pinned }) => {
    const width = layout.columns.find((changes) => changes.id === id)?.width ?? given;
    const amount = parseFloat(`${width}`);
    const isShare = /fr$/i.test(`${width}`) || !(amount > 0);
    const fraction = `${width}`.endsWith("%") ? amount / 100 : !isShare && amount <= 1 ? amount : 0;
    const isExact = !isShare && !fraction;
    const floor = fraction ? 0 : FLEXIBLE_MINIMUM;
    const size = isExact ? Math.max(amount, minWidth ?? 0) : +(minWidth ?? (pinned ? PINNED_WIDTH : floor));
    if (fraction && !pinned) {
      tracks.push(`max(${size}px,${fraction * 100}%)`);
      fractions += fraction;
      least += size;
    } else {
      tracks.push(isExact || pinned ? px(size) : `minmax(${size}px,${amount > 0 ? amount : 1}fr)`);
      fixed += size;
    }
    return size;
  });

  const sum = (parts: number[]) => parts.reduce((total, size) => total + size, 0);
  shown.forEach(({ pinned }, at) => {
    if (pinned === "start") style[`--_pin${at}`] = px(lead * CHECKBOX_WIDTH + sum(sizes.slice(0, at)));
    if (pinned === "end") style[`--_pin${at}`] = px(sum(sizes.slice(at + 1)));
  });
  style["--_columns"] = tracks.join(" ");
  style.minWidth = px(Math.max(fixed + least, fractions < 1 ? Math.round(fixed / (1 - fractions)) : 0));
  return style;
}
