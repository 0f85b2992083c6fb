import { px, UNSEEN, type Child, type Props } from "../kit.js";
import { contentStyle, rowProps } from "../row-props.js";
import type { LoadedRow } from "../types.js";
import { indexOfRow } from "../view-rows.js";
import type { List } from "./list.js";
import {
  button,
  edgeNotice,
  failureNotice,
  newItemsButton,
  part,
  pullIndicator,
  rowErrorView,
} from "./notices.js";
import type { ListKit } from "./options.js";

/** What the list's own element must carry. The application's class and style go on top. */
export function rootProps<T>({ state, options }: List<T>): Props & { className: string; style: object } {
  const { scrolls, measured } = state;
  return {
    className: "unspool unspool-list",
    tabIndex: scrolls ? 0 : undefined,
    "data-horizontal": options.horizontal ? "" : undefined,
    style: {
      overflow: scrolls ? "auto" : undefined,
      scrollbarWidth: options.hideScrollbar ? "none" : undefined,
      // Before scripts can scroll it, a chat shows its end by overflowing at the top.
      alignContent: options.chat ? `${measured ? "safe" : "unsafe"} end` : undefined,
    },
  };
}

function groupHeader<T, Node>(
  { options }: List<T>,
  kit: ListKit<T, Node>,
  item: T,
  props?: Props,
): Child<Node> {
  const label = options.groupBy!(item);
  const style = { position: "sticky", [options.horizontal ? "insetInlineStart" : "top"]: "0", zIndex: "1" };
  return part(kit, "group", { label, item }, label, { style, ...props });
}

/** The header of the group that the rows begin in. Later ones slide over it. */
function currentGroup<T, Node>(list: List<T>, kit: ListKit<T, Node>): Child<Node> {
  const { rows, first } = list.state;
  const row =
    list.options.groupBy && rows.find((row): row is LoadedRow<T> => row.loaded && indexOfRow(row) >= first);
  return row && groupHeader(list, kit, row.item);
}

function rowViews<T, Node>(list: List<T>, kit: ListKit<T, Node>): Child<Node>[] {
  const { state, options } = list;
  const { data, first, last } = state;
  const { horizontal, groupBy, extraEvery, aspectRatio } = options;
  const { h } = kit;
  const columns = state.columns || 1;
  const role = options.role === "feed" ? "article" : "listitem";
  const isWhole = data.next.status === "end" && data.previous.status === "end" && data.offset === undefined;
  const setSize = isWhole ? data.count : (data.total ?? -1);
  // A list that was opened at its end knows its rows' positions only by counting back.
  const offset = data.offset ?? (data.next.status === "end" ? Math.max(setSize - data.count, 0) : 0);
  const across = { [horizontal ? "gridRow" : "gridColumn"]: "1/-1" };
  const views: Child<Node>[] = [];
  const add = (view: Child<Node>) => view && views.push(view);

  for (const row of state.rows) {
    const { id } = row;
    const index = indexOfRow(row);
    const props: Props = { key: id, className: "unspool-row", ...rowProps(state, row, horizontal) };
    if (aspectRatio) props.style ??= { aspectRatio: `${aspectRatio}`, minHeight: "0" };
    if (row.loaded || row.error) {
      Object.assign(props, { role, "aria-posinset": offset + index + 1, "aria-setsize": setSize });
    }
    if (!row.loaded) {
      if (!row.error) props["aria-hidden"] = true;
      add(
        h(
          "div",
          props,
          row.error ? rowErrorView(list, kit, row.error, index) : part(kit, "skeleton", { index }, ""),
        ),
      );
      continue;
    }
    add(h("div", props, kit.row(row)));

    // What follows a row counts as part of its line, so it leaves the indexes alone.
    const count = index + 1;
    if (index < first || index > last || count % columns || count >= data.count) continue;
    const next = columns === 1 && groupBy && data.rowAt(count)?.item;
    const startsGroup = next && groupBy(next) !== groupBy(row.item);
    if (!startsGroup) {
      const fallback = options.separators && "";
      add(part(kit, "separator", row, fallback, { key: `-${id}`, "aria-hidden": true, style: across }));
    }
    const every = extraEvery && Math.ceil(extraEvery / columns) * columns;
    if (every && count % every === 0) {
      add(
        part(kit, "extra", { number: count / every - 1, index }, null, {
          key: `+${count}`,
          role,
          style: across,
        }),
      );
    }
    if (startsGroup) add(groupHeader(list, kit, next, { key: `=${id}`, role }));
  }
  return views;
}

/** All that is inside the list's own element. */
export function listView<T, Node>(list: List<T>, kit: ListKit<T, Node>): Node {
  const { state, options } = list;
  const { data } = state;
  const { h } = kit;
  const isBusy =
    data.refreshing || [data, data.next, data.previous].some(({ status }) => status === "loading");
  const style = {
    position: "relative",
    padding: px(options.padding),
    overflowAnchor: "none",
    ...(options.horizontal && {
      display: "flex",
      width: "max-content",
      minHeight: "100%",
      boxSizing: "border-box",
    }),
  };
  return h(
    "div",
    { className: "unspool-track", style },
    pullIndicator(list, kit),
    list.pullOptions()?.button &&
      h("div", { className: "unspool-refresh" }, button(h, list.messages.refresh, list.handle.refresh)),
    part(kit, "header", {}),
    edgeNotice(list, kit, "previous"),
    currentGroup(list, kit),
    h("div", null),
    h(
      "div",
      {
        className: "unspool-rows",
        role: options.role ?? "list",
        "aria-label": options.label,
        "aria-busy": isBusy,
        style: contentStyle(state, options),
      },
      rowViews(list, kit),
    ),
    h("div", null),
    edgeNotice(list, kit, "next"),
    failureNotice(list, kit),
    part(kit, "footer", {}),
    newItemsButton(list, kit),
    h("div", { className: "unspool-live", "aria-live": "polite", style: UNSEEN }),
  );
}
