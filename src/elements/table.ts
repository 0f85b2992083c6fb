import { PagingError } from "../core/error.js";
import type { Query } from "../core/query.js";
import type { Selection } from "../core/selection.js";
import type { Pager } from "../pager/pager.js";
import type { Column, GivenColumn } from "../table/column.js";
import type { ColumnLayout } from "../table/layout.js";
import type { TableHandle, TableKit, TableOptions, TableSlots } from "../table/options.js";
import { createTable, type Table, type TableConfig } from "../table/table.js";
import { cellsView, failedCell, type RowModel } from "../table/views/rows.js";
import { rootProps, tableView } from "../table/views/template.js";
import type { Child, Props } from "../viewport/kit.js";
import { reportRowError } from "../viewport/row-error.js";
import { attempt } from "../viewport/restore/storage.js";
import { defineElement, isOn, ofKind, type ElementWindow, type Host, type SettingKind } from "./base.js";
import { watchChildren } from "./children.js";
import { ownPager, PAGER_KINDS, type PagerSettings } from "./own-pager.js";
import { h, patchChildren, patchProps, type Children, type Markup } from "./patch.js";
import { adopt, prerendered } from "./prerendered.js";
import { dashed, slotMarkup, toContent, type Rendition } from "./slots.js";
import { readPath, stamp } from "./stamp.js";

export type TableColumn<T> = Column<T, Rendition>;

type Events = "onRangeChange" | "onSelectionChange" | "onLayoutChange" | "onRowActivate";

export interface TableSettings<T>
  extends Omit<TableOptions<T, Rendition>, "pager" | "columns" | "pageSizes" | Events>, PagerSettings<T> {
  pager?: TableOptions<T>["pager"];
  /** As an attribute, fields set apart by commas, or JSON. */
  columns?: string | readonly TableColumn<T>[];
  /** As an attribute, numbers set apart by commas. */
  pageSizes?: string | readonly number[];
  slots?: { [Name in keyof TableSlots<T>]?: ((context: TableSlots<T>[Name]) => Rendition) | null };
  /** `false` saves the place without any item. */
  restoreItems?: boolean;
}

/** All of them bubble. */
export interface TableEventMap<T = unknown> extends HTMLElementEventMap {
  selectedchange: CustomEvent<{ selection: Selection; count: number | undefined }>;
  layoutchange: CustomEvent<ColumnLayout>;
  rowactivate: CustomEvent<T>;
  rangechange: CustomEvent<{ from: number; to: number }>;
  loaderror: CustomEvent<PagingError>;
  querychange: CustomEvent<Query>;
}

/** `<unspool-table>`. */
export interface UnspoolTableElement<T = unknown>
  extends HTMLElement, Omit<TableSettings<T>, "pager">, TableHandle<T> {
  /** The pager that was assigned, or the one made from `src` or `source`. */
  get pager(): Pager<T> | undefined;
  set pager(pager: TableSettings<T>["pager"]);
  addEventListener<Type extends keyof TableEventMap>(
    type: Type,
    listener: (event: TableEventMap<T>[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
}

type Settings = TableSettings<unknown>;

const kinds = () =>
  Object.fromEntries([
    ...Object.entries(PAGER_KINDS),
    ...ofKind("flag", "paged searchable sortable toolbar restoreItems"),
    ...ofKind("number", "overscan initialRows"),
    ...ofKind("text", "columns pageSizes selectable saveLayout density locale restore label threshold"),
    ...ofKind("property", "pager defaultFilters menu messages slots onSave onRowError"),
  ]) as Record<keyof Settings, SettingKind>;

const listIn = (text: string) => text.split(/[,\s]+/).filter(Boolean);

function readColumns(text: string): unknown[] {
  if (!/^\s*[[{]/.test(text)) return listIn(text);
  const columns = attempt(() => JSON.parse(text.trim()) as unknown[]);
  if (columns) return columns;
  throw new PagingError("config", "The columns of <unspool-table> begin like JSON, but are not valid JSON.");
}

const readSelectable = (given: unknown) =>
  typeof given !== "string" ? !!given : /^\s*one\s*$/i.test(given) ? "one" : isOn(given);

/** `{name}` reads the item, and `{$value}` and `{$text}` the cell. */
const readCell = (cell: unknown, [first = "", ...rest]: string[]) =>
  readPath(cell, first[0] === "$" ? [first.slice(1), ...rest] : ["item", first, ...rest]);

function behave(host: Host<Settings>) {
  const { element } = host;
  const document = element.ownerDocument;
  // The URL can only follow pages that are there before the table is.
  const own = ownPager(host, () => !!(host.settings().paged && host.settings().syncUrl));
  const given = watchChildren(element, host.schedule);
  const rows = () => host.settings().pager ?? (own.get() && (own.pages() ?? own.get()));
  const cells = new WeakMap<RowModel<unknown>, Child<Markup>>();
  let table: Table<unknown> | undefined;
  let rendered: Children | undefined;
  let ownProps: Props = {};
  let detach: (() => void) | undefined;

  function withTemplate(one: unknown) {
    const column = (typeof one === "string" ? { field: one } : one) as GivenColumn<unknown>;
    const template = given.slots.get(`cell-${column?.id ?? column?.field}`);
    return template ? { cell: template, ...column } : column;
  }

  function config(pager: TableConfig<unknown>["pager"]): TableConfig<unknown> {
    const settings = host.settings();
    const { columns, pageSizes, restore, restoreItems } = settings;
    const listed = typeof columns === "string" ? readColumns(columns) : columns;
    return {
      ...settings,
      pager,
      columns: (Array.isArray(listed) ? listed.map(withTemplate) : listed) as Column<unknown>[],
      pageSizes: typeof pageSizes === "string" ? listIn(pageSizes).map(Number).filter(Boolean) : pageSizes,
      selectable: readSelectable(settings.selectable),
      restore: typeof restore === "string" ? { name: restore, items: restoreItems } : restore,
      lang: element.getAttribute("lang") || undefined,
      opening: prerendered(element).opening,
      onRangeChange: (range) => host.emit("rangechange", range),
      onSelectionChange: (selection, count) => host.emit("selectedchange", { selection, count }),
      onLayoutChange: (layout) => host.emit("layoutchange", layout),
      onRowActivate: (item) => host.emit("rowactivate", item),
    };
  }

  /** The table, once settings that were assigned in this tick have reached it. There is none with no pager. */
  function current(): Table<unknown> | undefined {
    const pager = rows();
    if (!pager) return table;
    adopt(element, pager);
    table?.beforeCommit();
    if (table) table.configure(config(pager));
    else (table = createTable(config(pager))).subscribe(host.schedule);
    table.prepare();
    // The server's rows may be those of the default filters, which the pager has only now.
    if (adopt(element, pager)) table.configure(table.options);
    return table;
  }

  function rowCells(model: RowModel<unknown>): Child<Markup> {
    try {
      return cellsView(table!, kit, model);
    } catch (error) {
      reportRowError(host.settings(), error, model.index);
      return failedCell(table!, kit);
    }
  }

  const kit: TableKit<unknown, Markup> = {
    h,
    slot(name, context) {
      const set = host.settings().slots?.[name];
      return slotMarkup(element, set === undefined ? given.slots.get(dashed(name)) : set, context);
    },
    row: (model) => cells.get(model) ?? cells.set(model, rowCells(model)).get(model),
    custom(render, context, owner) {
      if (typeof render !== "function") {
        const make = () => stamp(render as HTMLTemplateElement, readCell, context, table!.locale);
        return { from: render, input: context, make };
      }
      // A cell is made now, so that what it throws fails its row. An editor or a popup is made once.
      const make = () => toContent(document, render(context));
      if (!("text" in context)) return { from: render, input: owner, make };
      const cell = make();
      return { from: table!.columns.shown, input: owner, make: () => cell };
    },
  };

  return {
    current,
    pager() {
      const shown = rows();
      return shown && "goTo" in shown ? shown.pager : shown;
    },
    render() {
      const track = () => rendered?.values().next().value?.nodes[0] as HTMLElement | undefined;
      // A server may have put the application's children in the toolbar, which is about to be replaced.
      if (!rendered) element.append(...element.querySelectorAll(".unspool-toolbar [slot]"));
      if (!rows()) return;
      given.collect(track());
      const { state } = current()!;
      const { className, ...props } = rootProps(table!);
      if (!rendered) element.classList.add(...className.split(" "));
      patchProps(element, ownProps, (ownProps = props));
      if (track() && !track()!.parentNode) element.append(track()!);
      const box = { className: "unspool-track", style: { display: "contents" } };
      rendered = patchChildren(element, [h("div", box, ...tableView(table!, kit))], rendered);
      detach ??= table!.attach(track()!);
      table!.afterCommit(state);
    },
    stop() {
      detach?.();
      detach = undefined;
      given.stop();
      own.stop();
    },
  };
}

export function defineTable(window: ElementWindow): void {
  type Made = ReturnType<typeof behave>;
  const members =
    "scroller pages scrollToIndex scrollToKey scrollToEnd refresh setSort setFilter removeFilter clearFilters " +
    "selection selectedCount isSelected select unselect selectAll unselectAll updateRow reloadRow layout " +
    "setLayout copy exportCsv";
  defineElement(window, "unspool-table", kinds(), behave, {
    ...Object.fromEntries(
      members
        .split(" ")
        .map((name) => [name, (made: Made) => made.current()?.handle[name as keyof TableHandle]]),
    ),
    pager: (made) => made.pager(),
  });
}
