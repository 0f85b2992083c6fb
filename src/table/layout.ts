import { attempt } from "../viewport/restore/storage.js";
import type { Side } from "./column.js";

/** What the reader has changed of one column. */
export interface ColumnChanges {
  readonly id: string;
  /** In pixels. */
  readonly width?: number;
  readonly hidden?: boolean;
  readonly pinned?: Side | false;
}

/** Plain JSON. The columns are in the reader's order. One that is not named keeps its place and settings. */
export interface ColumnLayout {
  readonly unspool: 1;
  readonly columns: readonly ColumnChanges[];
}

export const NO_LAYOUT: ColumnLayout = { unspool: 1, columns: [] };
export const MIN_WIDTH = 48;
export const MAX_WIDTH = 4000;
const PREFIX = "unspool:columns:";

/** Keeps what is sound. Undefined for another version, or for something that is no layout. */
export const readLayout = (given: unknown): ColumnLayout | undefined =>
  attempt(() => {
    const { unspool, columns } = (
      typeof given === "string" ? JSON.parse(given.trim()) : given
    ) as ColumnLayout;
    if (+unspool !== 1) return;
    const read = ({ id, width, hidden, pinned }: ColumnChanges): ColumnChanges => ({
      id: `${id}`,
      ...(width! > 0 && { width: Math.round(Math.min(Math.max(width!, MIN_WIDTH), MAX_WIDTH)) }),
      ...(typeof hidden === "boolean" && { hidden }),
      ...([false, "start", "end"].includes(pinned!) && { pinned }),
    });
    return { unspool: 1, columns: columns.filter(Boolean).map(read) };
  });

export const loadLayout = (name: string): ColumnLayout | undefined =>
  attempt(() => readLayout(localStorage.getItem(PREFIX + name)));

export const storeLayout = (name: string, layout: ColumnLayout): void =>
  attempt(() => localStorage.setItem(PREFIX + name, JSON.stringify(layout)));

/** The columns that the layout names trade places among themselves. */
export function inOrder<Item extends { id: string }>(items: readonly Item[], layout: ColumnLayout): Item[] {
  const named = [...new Set(layout.columns.flatMap(({ id }) => items.filter((item) => item.id === id)))];
  let next = 0;
  return items.map((item) => (named.includes(item) ? named[next++]! : item));
}
