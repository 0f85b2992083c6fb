import type { PagingError } from "../core/error.js";
import type { Query } from "../core/query.js";
import { fingerprint } from "../core/fingerprint.js";
import type { Pager } from "../pager/pager.js";
import type { Pages } from "../pager/pages.js";
import type { Props } from "../viewport/kit.js";
import { createList, type ListConfig } from "../viewport/list/list.js";
import { rowErrorView } from "../viewport/list/notices.js";
import type { ListHandle, ListKit, ListOptions, ListSlots } from "../viewport/list/options.js";
import { listView, rootProps } from "../viewport/list/template.js";
import { attempt } from "../viewport/restore/storage.js";
import { reportRowError } from "../viewport/row-error.js";
import type { LoadedRow } from "../viewport/types.js";
import { defineElement, ofKind, type ElementWindow, type Host, type SettingKind } from "./base.js";
import { watchChildren } from "./children.js";
import { ownPager, PAGER_KINDS, type PagerSettings } from "./own-pager.js";
import { h, patchChildren, patchProps, type Children, type Content, type Markup } from "./patch.js";
import { adopt, prerendered } from "./prerendered.js";
import { dashed, localeOf, slotMarkup, toContent, type Rendition } from "./slots.js";
import { readPath, stamp } from "./stamp.js";

export interface ListSettings<T>
  extends
    Omit<ListOptions<T>, "role" | "groupBy" | "scroller" | "itemKey" | "onRangeChange">,
    PagerSettings<T> {
  /**
   * Renders a row, in place of the template. A string is text. When a row changes it is called again with
   * the node that it made, which it may update and return.
   */
  renderRow?(item: T, row: LoadedRow<T>, made: Node | undefined): Rendition;
  slots?: { [Name in keyof ListSlots<T>]?: ((context: ListSlots<T>[Name]) => Rendition) | null };
  listRole?: "list" | "feed";
  /** A field's path, or a function. */
  groupBy?: string | ((item: T) => string);
  /** `false` saves the place without any item. */
  restoreItems?: boolean;
  /** Shows `src` or `source` in numbered pages, for `<unspool-pagination>` to turn. */
  paged?: boolean;
}

/** All of them bubble. */
export interface ListEventMap extends HTMLElementEventMap {
  loadmore: CustomEvent<null>;
  refresh: CustomEvent<null>;
  rangechange: CustomEvent<{ from: number; to: number }>;
  loaderror: CustomEvent<PagingError>;
  querychange: CustomEvent<Query>;
}

/** `<unspool-list>`. Assign `scroller` the string `"window"`, an ancestor or a selector of one. */
export interface UnspoolListElement<T = unknown>
  extends HTMLElement, Omit<ListSettings<T>, "pager">, Omit<ListHandle, "scroller"> {
  get scroller(): HTMLElement | null;
  set scroller(outer: Element | string | null | undefined);
  /** The pager that was assigned, or the one made from `src` or `source`. */
  get pager(): Pager<T> | undefined;
  set pager(pager: ListOptions<T>["pager"]);
  /** The numbered pages that it shows, if it does. */
  readonly pages: Pages<T> | undefined;
  addEventListener<Type extends keyof ListEventMap>(
    type: Type,
    listener: (event: ListEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...args: Parameters<EventTarget["addEventListener"]>): void;
}

type Settings = ListSettings<unknown> & { scroller?: Element | string };

const kinds = () =>
  Object.fromEntries([
    ...Object.entries(PAGER_KINDS),
    ...ofKind(
      "flag",
      "horizontal chat hasMore loading hideScrollbar separators animated pullToRefresh retryButton restoreItems paged",
    ),
    ...ofKind("number", "columns minColumnWidth gap estimate overscan initialRows aspectRatio extraEvery"),
    ...ofKind(
      "text",
      "restore listRole label padding groupBy loader scroller threshold loadMode error resetKey",
    ),
    ...ofKind("property", "pager items messages slots renderRow onLoadMore onRefresh onRowError"),
  ]) as Record<keyof Settings, SettingKind>;

/** `{name}` reads the item. `{$index}`, `{$key}`, `{$item}`, `{$previous.name}` and the like read the row. */
function readRow(row: unknown, path: string[]): unknown {
  const [first = "", ...rest] = path;
  return first[0] === "$"
    ? readPath(row, [first.slice(1), ...rest])
    : readPath((row as LoadedRow<unknown>).item, path);
}

function behave(host: Host<Settings>) {
  const { element } = host;
  const document = element.ownerDocument;
  const own = ownPager(host, () => !!host.settings().paged);
  const given = watchChildren(element, host.schedule);
  const childKeys = new Map<unknown, number>();
  const childKey = (child: unknown) =>
    (child as Element).id || (childKeys.get(child) ?? childKeys.set(child, childKeys.size).size - 1);
  const pager = () => host.settings().pager ?? own.get();
  const shown = () => host.settings().pager ?? (own.get() && (own.pages() ?? own.get()));
  let rendered: Children | undefined;
  const failures = new WeakSet<Node>();
  let ownProps: Props = {};
  let detach: (() => void) | undefined;

  function config(): ListConfig<unknown> {
    const settings = host.settings();
    const { scroller, groupBy, restore, restoreItems, padding, onLoadMore, onRefresh } = settings;
    const rows = shown();
    adopt(element, rows);
    const isPlain = !rows && !settings.items && !given.slots.has("") && !settings.renderRow;
    const ask = (type: string, callback?: () => unknown) => () => (host.emit(type), callback?.());
    return {
      ...settings,
      ...(isPlain
        ? { items: given.rows, itemKey: childKey }
        : !rows && { onRefresh: ask("refresh", onRefresh) }),
      pager: rows,
      opening: settings.chat ? undefined : prerendered(element).opening,
      role: settings.listRole,
      scroller: typeof scroller === "string" && scroller !== "window" ? element.closest(scroller) : scroller,
      groupBy:
        typeof groupBy === "string" ? (item) => `${readPath(item, groupBy.split(".")) ?? ""}` : groupBy,
      restore: typeof restore === "string" ? { name: restore, items: restoreItems } : restore,
      padding: Number(padding) || padding,
      // Whether anything listens for `refresh` cannot be known, so the button waits to be asked for.
      pullToRefresh:
        settings.pullToRefresh ??
        (onRefresh || settings.chat || settings.horizontal || scroller || rows
          ? undefined
          : { button: false }),
      onLoadMore: ask("loadmore", onLoadMore),
      onRangeChange: (range) => host.emit("rangechange", range),
    };
  }
  const list = createList(config());
  list.subscribe(host.schedule);

  function rowContent(row: LoadedRow<unknown>, made?: Node): Content {
    const { renderRow } = host.settings();
    const template = given.slots.get("") as HTMLTemplateElement | undefined;
    try {
      if (renderRow) return toContent(document, renderRow(row.item, row, made));
      if (template) return stamp(template, readRow, row, localeOf(element));
      return toContent(document, list.options.items === given.rows ? (row.item as Node) : `${row.item}`);
    } catch (error) {
      reportRowError(list.options, error, row.index);
      const box = document.createElement("div");
      patchChildren(box, [rowErrorView(list, kit, error, row.index)]);
      failures.add(box);
      return { nodes: [box] };
    }
  }

  function makeRow(row: LoadedRow<unknown>): Content {
    const content = rowContent(row);
    const { nodes } = content;
    let shown = row;
    content.update ??= (next) => {
      const [before, after] = [shown.item, (shown = next as LoadedRow<unknown>).item];
      // A page that is loaded again brings equal items, which is no reason to take the reader's focus.
      const hasFocus = nodes[0]?.parentNode?.contains(document.activeElement);
      if (hasFocus && before !== after && attempt(() => fingerprint(before) === fingerprint(after))) return;
      const made = nodes.length === 1 && !failures.has(nodes[0]!) ? nodes[0] : undefined;
      const fresh = rowContent(next as LoadedRow<unknown>, made).nodes;
      if (fresh[0] === nodes[0]) return;
      nodes[0]?.parentElement?.replaceChildren(...fresh);
      nodes.splice(0, nodes.length, ...fresh);
    };
    return nodes.length ? content : { nodes };
  }

  const kit: ListKit<unknown, Markup> = {
    h,
    slot(name, context) {
      const own = host.settings().slots?.[name];
      return slotMarkup(element, own === undefined ? given.slots.get(dashed(name)) : own, context);
    },
    row(row) {
      const from = host.settings().renderRow ?? given.slots.get("") ?? row.item;
      return { from, input: from === row.item ? null : row, make: () => makeRow(row) };
    },
  };

  return {
    list,
    pager,
    pages() {
      const rows = shown();
      return rows && "goTo" in rows ? rows : undefined;
    },
    /** The handle, once settings that were assigned in this tick have reached the list. */
    handle() {
      list.beforeCommit();
      list.configure(config());
      return list.handle;
    },
    render() {
      list.beforeCommit();
      given.collect(rendered?.values().next().value?.nodes[0]);
      list.configure(config());
      const view = list.state;
      const { className, ...props } = rootProps(list);
      if (!rendered) element.classList.add(...className.split(" "));
      patchProps(element, ownProps, (ownProps = props));
      const track = rendered?.values().next().value?.nodes[0];
      // Assigning `innerHTML` removes the track along with the old children.
      if (track && !track.parentNode) element.append(track);
      rendered = patchChildren(element, [listView(list, kit)], rendered);
      detach ??= list.attach(element);
      list.afterCommit(view);
    },
    stop() {
      detach?.();
      detach = undefined;
      given.stop();
      own.stop();
    },
  };
}

export function defineList(window: ElementWindow): void {
  type Made = ReturnType<typeof behave>;
  const methods =
    "scrollToIndex scrollToKey scrollToEnd refresh finishLoad finishRefresh resetHeader resetFooter";
  defineElement(window, "unspool-list", kinds(), behave, {
    ...Object.fromEntries(
      methods.split(" ").map((name) => [name, (made: Made) => made.handle()[name as keyof ListHandle]]),
    ),
    scroller: (made) => made.list.handle.scroller,
    pager: (made) => made.pager(),
    pages: (made) => made.pages(),
  });
}
