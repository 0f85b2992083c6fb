import { CONTROLS, HEADER } from "./focus.js";
import { activate, resize } from "./pointer.js";
import { cycleSort } from "./sorting.js";
import type { Table } from "./table.js";
import { copyRows } from "./transfer.js";
import { editorKind } from "./values.js";

const RESIZE_STEP = 16;

/** Each of these returns whether it has used the key. */
type Handler = <T>(table: Table<T>, event: KeyboardEvent, target: HTMLElement) => unknown;

const hasControl = (event: KeyboardEvent) => event.ctrlKey || event.metaKey;

/** -1 or 1 for an arrow towards the row's start or end. */
function sideways({ key }: KeyboardEvent, target: Element): number {
  const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
  return step && getComputedStyle(target).direction === "rtl" ? -step : step;
}

const inEditor: Handler = ({ editing, focus }, event, target) => {
  const { key, shiftKey } = event;
  const draft = editing.find(focus.row(), focus.column());
  if (!draft) return;
  if (key === "Escape") return (editing.cancel(draft), true);
  const isSimple = target.closest(".unspool-editor")!.querySelectorAll(CONTROLS).length === 1;
  const saves = key === "Enter" && !target.matches(shiftKey ? "button,textarea" : "button");
  if (!saves && !(key === "Tab" && isSimple)) return;
  draft.isPartial = (target as HTMLInputElement).validity?.badInput;
  // Tab steps through the parts of a date.
  if (!saves && target.matches("[type=date]")) return;
  void editing.save(draft);
  if (!saves) focus.moveTo(focus.index, focus.position + (shiftKey ? -1 : 1));
  return true;
};

/** In a link, button or field of the application's own cell. */
const inControl: Handler = ({ focus }, { key, shiftKey }, target) => {
  const controls = [...(focus.cell()?.querySelectorAll<HTMLElement>(CONTROLS) ?? [])];
  const neighbour = focus.index !== HEADER && controls[controls.indexOf(target) + (shiftKey ? -1 : 1)];
  const next = key === "Escape" ? focus.cell() : key === "Tab" && neighbour;
  if (next) next.focus();
  return next;
};

const inHeader: Handler = (table, event, target) => {
  const { focus, columns, selection } = table;
  const { key, shiftKey, altKey } = event;
  const column = focus.column();
  const step = sideways(event, target);
  const isPress = key === "Enter" || key === " ";
  if (!column) return isPress && (selection.setAll(!selection.isFull), true);

  if ((altKey && key === "ArrowDown") || key === "ContextMenu" || (isPress && !column.sortable)) {
    table.popups.open("column", focus.cell()!, column);
  } else if (isPress && hasControl(event) && column.filter)
    table.popups.open("filter", focus.cell()!, column);
  else if (isPress) cycleSort(table.pager, column.name, shiftKey);
  else if (step && shiftKey && hasControl(event)) {
    columns.move(column, columns.at(focus.position + step));
  } else if (step && shiftKey) resize(table, focus.cell()!, column)(step * RESIZE_STEP);
  else return;
  return true;
};

const inRow: Handler = (table, event) => {
  const { focus, selection, editing, options } = table;
  const { key } = event;
  const [row, column] = [focus.row(), focus.column()];
  if (!row) return key === " ";
  if (key === " " || (key === "Enter" && !column)) {
    if (column && editorKind(column) === "checkbox" && !event.shiftKey) editing.start(row, column);
    else if (options.selectable && event.shiftKey) selection.extend(row);
    else if (options.selectable) selection.toggle(row);
    return true;
  }
  if (!column) return;
  if (key === "Enter" || key === "F2") return (activate(table, true), true);
  const draft = editing.find(row, column);
  if (key === "Escape" && draft && !draft.isSaving) return (editing.cancel(draft), true);
  return key.length === 1 && !hasControl(event) && !event.altKey && editing.start(row, column, key);
};

const anywhere: Handler = (table, event, target) => {
  const { focus, selection, options } = table;
  const { key, shiftKey, altKey } = event;
  const { index, position } = focus;
  const isFar = hasControl(event);
  if (altKey) return;
  if (isFar && /^a$/i.test(key) && options.selectable) return (selection.setAll(true), true);
  if (isFar && /^c$/i.test(key) && !shiftKey && !`${getSelection()}`) return copyRows(table);

  const height = focus.cell()?.offsetHeight || 40;
  const page = Math.max(Math.floor(table.parts!.scroller.clientHeight / height) - 1, 1);
  const step = sideways(event, target);
  const reach = isFar ? Infinity : 1;
  const moves: Record<string, [number, number]> = {
    ArrowUp: [isFar ? Math.min(index, 0) : index - 1, position],
    ArrowDown: [index + reach, position],
    PageUp: [Math.max(index - page, Math.min(index, 0)), position],
    PageDown: [index + page, position],
    Home: [isFar ? 0 : index, 0],
    End: [isFar ? Infinity : index, Infinity],
  };
  const move = step ? ([index, position + step * reach] as const) : moves[key];
  if (!move) return;
  const from = focus.row();
  const selects = shiftKey && options.selectable && move[0] !== index && move[0] !== HEADER;
  if (selects && from && (selection.start === undefined || !selection.has(from.key)))
    selection.toggle(from, true);
  focus.moveTo(move[0], move[1], selects ? selection.extend : undefined);
  return true;
};

/** The keys of the ARIA grid pattern. */
export function onGridKey<T>(table: Table<T>, event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  const { focus, parts } = table;
  // Safari ends a composition before the Enter that confirms it.
  if (event.defaultPrevented || event.isComposing || event.keyCode === 229) return;
  let handlers = [focus.index === HEADER ? inHeader : inRow, anywhere];
  if (target.closest(".unspool-editor")) handlers = [inEditor];
  else if (target.matches(":read-write,select")) handlers = [inControl];
  else if (target !== parts!.grid && !target.hasAttribute("aria-colindex")) {
    handlers = /^(Enter| )$/.test(event.key) ? [] : [inControl, ...handlers];
  }
  if (handlers.some((handle) => handle(table, event, target))) {
    event.preventDefault();
    // Escape would also close a dialog around the table.
    if (event.key === "Escape") event.stopPropagation();
  }
}
