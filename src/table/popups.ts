import { clamp } from "../viewport/scroll-scale.js";
import { listen } from "../viewport/scroller.js";
import type { TableColumn } from "./columns.js";
import { filterFields } from "./filters.js";
import { activeIn, CONTROLS } from "./focus.js";
import type { Table } from "./table.js";

/** Pixels between a popup and its anchor, or the window's edge. */
const MARGIN = 4;

export interface Popup {
  readonly kind: "menu" | "column" | "filter";
  readonly anchor: HTMLElement;
  readonly columnId: string | undefined;
  /** What a filter's fields hold. */
  fields: string[];
  error?: string;
}

/** The one menu or filter that is open. */
export interface Popups<T> {
  current?: Popup;
  /** Closes it instead, if it is open already. */
  open(kind: Popup["kind"], anchor: HTMLElement, column?: TableColumn<T>): void;
  close(): void;
  attach(signal: AbortSignal): void;
  afterCommit(): void;
}

export function createPopups<T>(table: Table<T>): Popups<T> {
  let shown: Popup | undefined;
  const element = () => table.parts?.root.querySelector<HTMLElement>(":scope>.unspool-popup");

  function position(): void {
    const popup = shown && element();
    if (!popup) return;
    const { left, right, top, bottom } = shown!.anchor.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const { offsetWidth: width, offsetHeight: height } = popup;
    const x = left + width > clientWidth || shown!.kind === "menu" ? right - width : left;
    const y =
      bottom + height + MARGIN > innerHeight && top > height ? top - height - MARGIN : bottom + MARGIN;
    const within = (at: number, room: number) => `${clamp(at, MARGIN, Math.max(room - MARGIN, MARGIN))}px`;
    popup.style.inset = `${within(y, Math.min(clientHeight, innerHeight) - height)} auto auto ${within(x, clientWidth - width)}`;
  }

  function keydown(event: KeyboardEvent): void {
    const popup = element();
    const target = event.target as HTMLElement;
    if (!popup?.contains(target) || event.isComposing) return;
    const { key, shiftKey } = event;
    const controls = [...popup.querySelectorAll<HTMLElement>(CONTROLS)];
    const at = controls.indexOf(target);
    const moves: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 };
    let next = shown?.kind !== "filter" && !target.matches(":read-write,select") ? moves[key] : undefined;
    // Tab goes round, but within a date it goes from part to part.
    if (key === "Tab" && at === (shiftKey ? 0 : controls.length - 1)) next = shiftKey ? -1 : 0;
    if (key === "Escape") popups.close();
    else if (key === "Enter" && target.matches(".unspool-form input,.unspool-form select"))
      popup.querySelector<HTMLElement>("[data-primary]")!.click();
    else if (next === undefined) return;
    else controls.at(next % controls.length)?.focus();
    event.preventDefault();
    event.stopPropagation();
  }

  const popups: Popups<T> = {
    open(kind, anchor, column) {
      if (popups.current?.anchor === anchor && popups.current.kind === kind) return popups.close();
      const fields = kind === "filter" ? filterFields(table, column!) : [];
      popups.current = { kind, anchor, columnId: column?.id, fields };
      table.changed();
    },
    close() {
      const popup = element();
      if (popup?.contains(activeIn(popup))) popups.current?.anchor.focus({ preventScroll: true });
      popups.current = undefined;
      table.changed();
    },
    attach(signal) {
      const dismiss = (event: Event) => {
        const { current } = popups;
        const path = current && event.composedPath();
        if (path && !path.includes(element()!) && !path.includes(current.anchor)) popups.close();
      };
      listen(window, signal, { pointerdown: dismiss, resize: position, scroll: position }, { capture: true });
      listen(table.parts!.root, signal, { keydown }, { passive: false });
    },
    afterCommit() {
      const isNew = shown !== popups.current;
      shown = popups.current;
      const popup = shown && element();
      if (!popup) return;
      // In the top layer, where nothing around the table can clip it.
      if (isNew) popup.togglePopover?.(true);
      position();
      if (isNew) (popup.querySelector<HTMLElement>(CONTROLS) ?? popup).focus({ preventScroll: true });
    },
  };
  return popups;
}
