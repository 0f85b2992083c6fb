import { clamp } from "../viewport/scroll-scale.js";
import { listen } from "../viewport/scroller.js";
import type { TableColumn } from "./columns.js";
import { isSameData } from "./editing.js";
import { CONTROLS, HEADER } from "./focus.js";
import { MAX_WIDTH, MIN_WIDTH } from "./layout.js";
import { cycleSort } from "./sorting.js";
import type { Table } from "./table.js";
import { editorKind } from "./values.js";

/** A header must be dragged this far to move its column. */
const SLOP = 8;

/** Edits the focused cell, or else uses what is in it, or else tells the application. */
export function activate<T>({ focus, editing, options }: Table<T>, usesControls: boolean): void {
  const [row, column] = [focus.row(), focus.column()];
  if (!row || !column || editing.start(row, column)) return;
  const [first, second] = usesControls ? focus.cell()!.querySelectorAll<HTMLElement>(CONTROLS) : [];
  if (!first) options.onRowActivate?.(row.item);
  else if (!second && first.matches("a,button")) first.click();
  else first.focus();
}

/** Returns a function that makes a column so many pixels wider than it is now. */
export function resize<T>({ columns }: Table<T>, cell: HTMLElement, column: TableColumn<T>) {
  const start = cell.offsetWidth;
  const cells = [...cell.parentElement!.children] as HTMLElement[];
  // If the columns before it went on sharing the rest, its edge would not follow the pointer.
  const before = cells.slice(columns.lead, cells.indexOf(cell)).map(({ offsetWidth }) => offsetWidth);
  return (pixels: number) => {
    before.splice(0).forEach((width, at) => columns.change(columns.shown[at]!.id, { width }));
    columns.change(column.id, { width: Math.round(clamp(start + pixels, MIN_WIDTH, MAX_WIDTH)) });
  };
}

export function listenToPointer<T>(table: Table<T>, signal: AbortSignal): void {
  const { focus, selection, editing, columns } = table;
  const { grid } = table.parts!;
  let wasDragged = false;

  /** Moving on to another cell saves the draft in this one, unless the reader has a warning to answer. */
  function moveOn(target: EventTarget | null): boolean {
    const row = focus.row();
    const draft = editing.find(row, focus.column());
    if (!focus.adopt(target as Element)) return false;
    const isLeft = draft && draft !== editing.find(focus.row(), focus.column());
    if (isLeft && !draft.error && isSameData(draft.base, row!.item)) void editing.save(draft);
    return true;
  }

  function pointerdown(down: PointerEvent): void {
    const target = down.target as HTMLElement;
    const cell = target.closest<HTMLElement>("[role=columnheader]");
    const columnOf = (header?: Element | null) =>
      columns.at(Number(header?.getAttribute("aria-colindex")) - 1);
    const column = columnOf(cell);
    const isResize = target.matches(".unspool-resizer");
    wasDragged = false;
    // A finger on a header scrolls.
    if (!column || down.button || (!isResize && down.pointerType === "touch")) return;
    const drag = new AbortController();
    const widen = resize(table, cell!, column);
    const sign = getComputedStyle(grid).direction === "rtl" ? -1 : 1;
    let over: Element | undefined;
    const end = ({ type }: Event) => {
      drag.abort();
      over?.removeAttribute("data-drop");
      const moved = columns.shown.find(({ id }) => id === column.id);
      if (type === "pointerup" && moved && over !== cell) columns.move(moved, columnOf(over));
    };
    listen<WindowEventMap>(window, drag.signal, {
      pointermove({ clientX }) {
        const distance = (clientX - down.clientX) * sign;
        wasDragged ||= isResize || Math.abs(distance) > SLOP;
        if (isResize) return widen(distance);
        over?.removeAttribute("data-drop");
        const under = (grid.getRootNode() as Document).elementsFromPoint(clientX, down.clientY);
        over = wasDragged ? under.find((other) => other.parentElement === cell!.parentElement) : undefined;
        if (over !== cell) over?.setAttribute("data-drop", distance > 0 ? "after" : "before");
      },
      pointerup: end,
      pointercancel: end,
    });
  }

  function click({ target: clicked, shiftKey, ctrlKey, metaKey, detail }: MouseEvent): void {
    const target = clicked as HTMLInputElement;
    if ((wasDragged && detail) || target.closest(".unspool-editor,.unspool-resizer") || !moveOn(target))
      return;
    const { selectable } = table.options;
    const [row, column] = [focus.row(), focus.column()];
    const opens = target.closest("[data-opens]")?.getAttribute("data-opens");
    if (focus.index === HEADER) {
      if (opens) table.popups.open(opens as "filter", focus.cell()!, column);
      else if (!column) selection.setAll(!selection.isFull);
      else if (column.sortable) cycleSort(table.pager, column.name, shiftKey || ctrlKey || metaKey);
    } else if (row && column && editorKind(column) === "checkbox" && target.matches("input")) {
      target.checked = !!column.read(row.item);
      editing.start(row, column);
    } else if (row && selectable && (!column || target.closest(CONTROLS) === focus.cell())) {
      if (shiftKey) selection.extend(row);
      else if (!column || ctrlKey || metaKey) selection.toggle(row);
      else if (selectable === "one") selection.set(row.key, true);
      // The browser has ticked the box, whether or not the row is selected by now.
      if (!column && target.matches("input")) target.checked = selection.has(row.key);
    }
  }

  listen<HTMLElementEventMap>(
    grid,
    signal,
    {
      pointerdown,
      click,
      focusin: ({ target }) => moveOn(target),
      // Shift would select the text between two clicks.
      mousedown(event) {
        const target = event.target as HTMLElement;
        if (!event.shiftKey || !table.options.selectable || target.closest(".unspool-editor")) return;
        event.preventDefault();
        target.closest<HTMLElement>("[aria-colindex]")?.focus({ preventScroll: true });
      },
      dblclick({ target: clicked }) {
        const target = clicked as HTMLElement;
        const column = focus.column();
        if (column && target.matches(".unspool-resizer")) columns.change(column.id, { width: undefined });
        else if (target.closest(CONTROLS) === focus.cell() && !target.closest(".unspool-editor"))
          activate(table, false);
      },
    },
    { passive: false },
  );
}
