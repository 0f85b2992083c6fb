import { indexOfElement, ROW_ATTRIBUTE } from "../viewport/layout.js";
import { clamp } from "../viewport/scroll-scale.js";
import type { LoadedRow } from "../viewport/types.js";
import { indexOfRow } from "../viewport/view-rows.js";
import type { TableColumn } from "./columns.js";
import type { Table } from "./table.js";

export const HEADER = -1;
export const CONTROLS = "a[href],button,input,select,textarea,[tabindex]";
/** The room that an editor's overlay or message takes. */
const OVERLAY_HEIGHT = 190;

/**
 * The grid's one tab stop. It is a place rather than an element, so that it can move through rows that are not
 * there yet. It is written to the DOM by hand, so that moving it renders no row.
 */
export interface Focus<T> {
  /** The row's index, or `HEADER`. */
  index: number;
  /** The cell's position in its row. */
  position: number;
  row(): LoadedRow<T> | undefined;
  column(): TableColumn<T> | undefined;
  cell(): HTMLElement | undefined;
  isInside(): boolean;
  /** Makes the cell around this element the place. False if there is none. */
  adopt(element: Element | null): boolean;
  /** Scrolls there and takes the focus. `onArrive` is called once the row has loaded. */
  moveTo(index: number, position: number, onArrive?: (row: LoadedRow<T>) => void): void;
  /** Hands the focus to the cell's editor, once that is rendered. */
  enter(selectsText: boolean): void;
  beforeCommit(): void;
  afterCommit(): void;
}

export const activeIn = (element: Element): Element | null =>
  (element.getRootNode() as Document).activeElement;

/** Scrolls sideways until the cell is clear of the pinned ones. */
function reveal(scroller: HTMLElement, cell: HTMLElement): void {
  const isStuck = (other: Element) => getComputedStyle(other).position === "sticky";
  if (isStuck(cell)) return;
  const box = cell.getBoundingClientRect();
  let from = scroller.getBoundingClientRect().left + scroller.clientLeft;
  let to = from + scroller.clientWidth;
  const isRtl = getComputedStyle(cell).direction === "rtl";
  for (const other of cell.parentElement!.querySelectorAll<HTMLElement>(":scope>[data-pinned]")) {
    if (!isStuck(other)) continue;
    if ((other.dataset.pinned === "start") !== isRtl) from += other.offsetWidth;
    else to -= other.offsetWidth;
  }
  scroller.scrollLeft += Math.min(box.left - from, Math.max(box.right - to, 0));
}

export function createFocus<T>(table: Table<T>): Focus<T> {
  let stop: HTMLElement | undefined;
  /** The focus is on its way to the place, and so says nothing of where that is. */
  let isMoving = false;
  let isPlacing = false;
  /** What had the focus in the grid before this render. */
  let held: HTMLElement | undefined;
  let entering: { selectsText: boolean } | undefined;
  let arrive: ((row: LoadedRow<T>) => void) | undefined;
  let listId: number | undefined;

  const cellAt = (index: number) =>
    table.parts?.grid.querySelector(
      index === HEADER ? ":scope>*>[role=row]" : `:scope>*>[${ROW_ATTRIBUTE}="${index}"]`,
    )?.children[focus.position] as HTMLElement | undefined;

  function give(element: HTMLElement): void {
    isPlacing = true;
    element.focus({ preventScroll: true });
    isPlacing = false;
  }

  function markStop(cell = focus.cell()): void {
    const isParked = focus.index < table.view.first || focus.index > table.view.last;
    const next = (!isParked || focus.isInside() ? cell : undefined) ?? cellAt(HEADER);
    if (stop !== next) stop?.setAttribute("tabindex", "-1");
    if (stop !== next) (stop = next)?.setAttribute("tabindex", "0");
  }

  function wasDropped(): boolean {
    const active = held && activeIn(table.parts!.grid);
    return !!held && (!active || active === held.ownerDocument.body);
  }

  function place(): void {
    const { grid, scroller } = table.parts!;
    const cell = focus.cell();
    const active = activeIn(grid);
    const isLost = active === grid || wasDropped();
    // The grid itself holds the focus while the cell is not there, so that keys go on working.
    if (cell ? isMoving || isLost : isLost) give(cell ?? grid);
    if (cell && isMoving) reveal(scroller, cell);
    if (cell) isMoving = false;
    markStop(cell);

    const row = arrive && focus.row();
    if (row) {
      const call = arrive!;
      arrive = undefined;
      call(row);
    }
  }

  function placeInEditor(): void {
    const editor = focus.cell()?.querySelector<HTMLElement>(".unspool-editor");
    const field = editor?.querySelector<HTMLInputElement>(CONTROLS);
    if (!entering || !field) return;
    const [box, view] = [editor!.parentElement!, table.parts!.scroller].map((of) =>
      of.getBoundingClientRect(),
    );
    const below = view!.bottom - box!.bottom;
    editor!.toggleAttribute("data-above", below < OVERLAY_HEIGHT && box!.top - view!.top > OVERLAY_HEIGHT);
    if (activeIn(field) === field) return;
    give(field);
    if (entering.selectsText && field.type === "text") field.select();
    else if (field.type.startsWith("text")) field.selectionStart = field.value.length;
  }

  const focus: Focus<T> = {
    index: HEADER,
    position: 0,
    row: () =>
      table.view.rows.find((row): row is LoadedRow<T> => row.loaded && indexOfRow(row) === focus.index),
    column: () => table.columns.at(focus.position),
    cell: () => cellAt(focus.index),
    isInside: () => !!table.parts?.grid.contains(activeIn(table.parts.grid)),
    adopt(element) {
      let cell = element;
      while (cell && cell.parentElement?.parentElement?.parentElement !== table.parts!.grid)
        cell = cell.parentElement;
      if (!cell || isPlacing) return false;
      const row = cell.parentElement!;
      focus.index = row.hasAttribute(ROW_ATTRIBUTE) ? indexOfElement(row) : HEADER;
      focus.position = [...row.children].indexOf(cell);
      isMoving = false;
      markStop(cell as HTMLElement);
      return true;
    },
    moveTo(index, position, onArrive) {
      const { view, columns, viewport } = table;
      focus.index = clamp(index, HEADER, view.data.count - 1);
      focus.position = clamp(position, 0, columns.lead + columns.shown.length - 1);
      isMoving = true;
      arrive = focus.index === HEADER ? undefined : onArrive;
      if (focus.index !== HEADER) viewport.scrollToIndex(focus.index, { align: "nearest" });
      place();
    },
    enter(selectsText) {
      entering = { selectsText };
      table.changed();
    },
    beforeCommit() {
      held = focus.isInside() ? (activeIn(table.parts!.grid) as HTMLElement) : undefined;
    },
    afterCommit() {
      const { data } = table.view;
      const { grid } = table.parts!;
      if (listId !== data.listId) focus.index = Math.min(focus.index, 0);
      listId = data.listId;
      if (data.status === "ready") focus.index = Math.min(focus.index, data.count - 1);
      focus.position = clamp(focus.position, 0, table.columns.lead + table.columns.shown.length - 1);
      // Rows and columns move under the focus, and an element that is moved loses it.
      if (wasDropped() && held!.isConnected) give(held!);
      if (!isMoving && held) focus.adopt(activeIn(grid));
      place();
      placeInEditor();
      entering = held = undefined;
    },
  };
  return focus;
}
