import { PagingError } from "../core/error.js";
import { createStore, type Store } from "../core/store.js";
import type { Pager } from "../pager/pager.js";
import { createPages, type Pages } from "../pager/pages.js";
import { bindSearchBox } from "../viewport/controls/search-box.js";
import { visibleRange, type Anchor } from "../viewport/place.js";
import { keepPlace } from "../viewport/restore/restore.js";
import { attempt } from "../viewport/restore/storage.js";
import { listen } from "../viewport/scroller.js";
import type { View, Viewport } from "../viewport/types.js";
import { createCore } from "../viewport/viewport.js";
import { createColumns, type Columns } from "./columns.js";
import { createEditing, type Editing } from "./editing.js";
import { CONTROLS, createFocus, type Focus } from "./focus.js";
import { createHandle } from "./handle.js";
import { onGridKey } from "./keyboard.js";
import { loadLayout } from "./layout.js";
import { messagesOf, type TableMessages } from "./messages.js";
import type { TableHandle, TableOptions } from "./options.js";
import { listenToPointer } from "./pointer.js";
import { createPopups, type Popups } from "./popups.js";
import { createSelection, type Selecting } from "./selection.js";
import type { Task } from "./task.js";

const ROW_HEIGHT = 40;
/** How long good news shows, in milliseconds. */
const NOTICE_TIME = 4000;

/** What a renderer adds to the application's options. */
export interface TableConfig<T> extends TableOptions<T> {
  hydrating?: boolean;
  lang?: string;
  /** Where to open, as when taking over a server's rows. Read once. */
  opening?: Anchor;
}

/** Another object whenever the table must be rendered. */
export interface TableState<T> {
  readonly view: View<T>;
}

/** A whole table but for its markup. */
export interface Table<T> extends Store<TableState<T>> {
  readonly view: View<T>;
  /** How many rows match the query, if that is known. */
  readonly total: number | undefined;
  options: TableConfig<T>;
  pager: Pager<T>;
  pages?: Pages<T>;
  messages: TableMessages;
  locale?: string;
  viewport: Viewport<T>;
  columns: Columns<T>;
  selection: Selecting<T>;
  editing: Editing<T>;
  focus: Focus<T>;
  popups: Popups<T>;
  tasks: Set<Task>;
  notice?: { text: string; isError?: boolean };
  handle: TableHandle<T>;
  /** While attached. */
  parts?: { root: HTMLElement; scroller: HTMLElement; grid: HTMLElement };

  number(value: number): string;
  /** Shows a notice, or with no text takes it away. */
  say(text?: string, isError?: boolean): void;
  /** Something other than the rows has changed. */
  changed(): void;
  /** Takes new options and updates `state`. It tells no subscriber, so it can be called while rendering. */
  configure(options: TableConfig<T>): void;
  /** Gives the pager its default filters, once. `attach` does so too. */
  prepare(): void;
  attach(root: HTMLElement): () => void;
  beforeCommit(): void;
  afterCommit(state: TableState<T>): void;
}

export function createTable<T>(initial: TableConfig<T>): Table<T> {
  const changes = createStore(0);
  let state: TableState<T> | undefined;
  let numbers: Intl.NumberFormat | undefined;
  let noticeTimer: ReturnType<typeof setTimeout> | undefined;
  let own: Pages<T> | undefined;
  /** The row to scroll to, after the table's own pages were switched off. */
  let resumeAt: number | undefined;
  let prepared: Pager<T> | undefined;
  let followed: { pager?: Pager<T>; input?: Element | null; stop?(): void } = {};
  let layoutName: string | undefined;

  /** Pages that hold the row which the reader is at. */
  function pagesAt(pager: Pager<T>, pageSize: number | undefined, index: number): Pages<T> {
    const pages = createPages(pager, { pageSize });
    return index
      ? createPages(pager, { pageSize, page: Math.floor(index / pages.state.pageSize) + 1 })
      : pages;
  }

  /** Takes the options, and returns the viewport's. */
  function take(options: TableConfig<T>) {
    const {
      pager: given,
      paged,
      pageSize,
      overscan,
      threshold,
      initialRows,
      onRangeChange,
      hydrating,
    } = options;
    if (!given?.subscribe) throw new PagingError("config", "A table needs a pager. Pass { pager }.");
    const pages = "goTo" in given ? given : undefined;
    const pager = pages?.pager ?? (given as Pager<T>);
    const index = pager === table.pager ? (core.view.data.offset ?? 0) + visibleRange(core.place)[0] : 0;
    if (own && !paged) resumeAt = index;
    if (!paged || pages) own = undefined;
    else if (own?.pager !== pager || pageSize !== table.options.pageSize)
      own = pagesAt(pager, pageSize, index);
    Object.assign(table, { options, pager, pages: pages ?? own });
    const inset = () => (table.parts?.grid.firstElementChild as HTMLElement | undefined)?.offsetHeight ?? 0;
    const rows = table.pages ?? pager;
    return { rows, estimate: ROW_HEIGHT, inset, overscan, threshold, initialRows, onRangeChange, hydrating };
  }

  function readLanguage(): void {
    const { options } = table;
    // A server cannot know the reader's locale or time zone, and hydration must render what it did.
    const isNeutral = options.hydrating || typeof document === "undefined";
    const given = attempt(
      () => Intl.getCanonicalLocales((options.locale ?? options.lang)?.replace("_", "-"))[0],
    );
    const locale = given ?? (isNeutral ? "en" : undefined);
    if (locale !== table.locale) numbers = undefined;
    const { yes, no } = (table.messages = messagesOf(options.messages));
    table.locale = locale;
    if (!isNeutral && options.saveLayout !== layoutName) {
      layoutName = options.saveLayout;
      table.columns.layout = (layoutName && loadLayout(layoutName)) || table.columns.layout;
    }
    table.columns.update({ locale, timeZone: isNeutral ? "UTC" : undefined, yes, no });
  }

  /** Binds the selection and the search box to the pager, again when either is another. */
  function follow(root: HTMLElement): void {
    const { pager, selection } = table;
    const input = root.querySelector<HTMLInputElement>(":scope>*>.unspool-search");
    if (followed.pager === pager && followed.input === input) return;
    followed.stop?.();
    const stops = [pager.subscribe(selection.update), input && bindSearchBox(input, pager)];
    followed = { pager, input, stop: () => stops.forEach((stop) => stop?.()) };
    if (prepared !== pager) selection.setAll(false);
    table.prepare();
    selection.update();
  }

  function listenToReader(signal: AbortSignal): void {
    const { grid, scroller } = table.parts!;
    listen(grid, signal, { keydown: (event) => onGridKey(table, event) }, { passive: false });
    listenToPointer(table, signal);
    table.popups.attach(signal);
    keepPlace(core, scroller, () => table.options.restore, signal);
    listen(window, signal, {
      online: () => core.view.data.error && core.options.rows.retry(),
      offline: table.changed,
    });
  }

  /** What markup cannot say. */
  function touchUp(grid: HTMLElement): void {
    const { selection, columns } = table;
    const box = grid.firstElementChild!.querySelector("input");
    if (box) {
      box.checked = selection.isFull;
      box.indeterminate = selection.count !== 0 && !box.checked;
    }
    if (!columns.shown.some(({ cell }) => cell)) return;
    // The grid is one tab stop, whatever the application puts in its cells.
    for (const control of grid.querySelectorAll(`:is(${CONTROLS}):not([tabindex],.unspool-editor *)`)) {
      control.setAttribute("tabindex", "-1");
    }
  }

  const table = {
    get state() {
      return state?.view === core.view ? state : (state = { view: core.view });
    },
    get view() {
      return core.view;
    },
    get total() {
      const { status, next, previous, count, total } = table.pager.state;
      return (
        total ??
        (status === "ready" && next.status === "end" && previous.status === "end" ? count : undefined)
      );
    },
    options: initial,
    tasks: new Set(),
    subscribe: changes.subscribe,
    number: (value) => (numbers ??= new Intl.NumberFormat(table.locale)).format(value),
    changed() {
      state = undefined;
      changes.set(0);
    },
    say(text, isError) {
      clearTimeout(noticeTimer);
      table.notice = text ? { text, isError } : undefined;
      if (text && !isError) noticeTimer = setTimeout(() => table.say(), NOTICE_TIME);
      table.changed();
    },
    configure(options) {
      viewport.configure(take(options));
      readLanguage();
    },
    prepare() {
      const { pager, options } = table;
      const { status, query } = pager.state;
      const isBlank = prepared !== pager && status !== "ready" && !query.filters.length;
      prepared = pager;
      if (isBlank && options.defaultFilters) pager.setFilters(options.defaultFilters);
    },
    attach(root) {
      const life = new AbortController();
      const { signal } = life;
      const scroller = root.querySelector<HTMLElement>(":scope>.unspool-scroller")!;
      const grid = scroller.firstElementChild as HTMLElement;
      const [, before, content, after] = grid.children as unknown as HTMLElement[];
      table.parts = { root, scroller, grid };
      table.prepare();
      const detach = viewport.attach({ root: scroller, content: content!, before: before!, after: after! });
      if (globalThis.document) listenToReader(signal);
      return () => {
        life.abort();
        detach();
        followed.stop?.();
        followed = {};
        clearTimeout(noticeTimer);
        table.parts = table.notice = table.popups.current = undefined;
      };
    },
    beforeCommit() {
      viewport.beforeCommit();
      table.focus.beforeCommit();
    },
    afterCommit(shown) {
      const { parts } = table;
      if (!parts) return;
      follow(parts.root);
      viewport.afterCommit(shown.view);
      if (resumeAt) viewport.scrollToIndex(resumeAt);
      resumeAt = undefined;
      touchUp(parts.grid);
      table.focus.afterCommit();
      table.popups.afterCommit();
    },
  } as Table<T>;

  const [viewport, core] = createCore<T>(take(initial), initial.opening);
  viewport.subscribe(() => changes.set(0));
  table.viewport = viewport;
  table.columns = createColumns(table);
  table.selection = createSelection(table);
  table.editing = createEditing(table);
  table.focus = createFocus(table);
  table.popups = createPopups(table);
  table.handle = createHandle(table);
  readLanguage();
  return table;
}
