import { loaderView } from "../controls/loader.js";
import { px, type Child, type H } from "../kit.js";
import type { List } from "./list.js";
import type { Kit, ListSlots } from "./options.js";
import { PULL_DISTANCE } from "./pull.js";

type Slots<T, Node> = Kit<ListSlots<T>, Node>;

export const button = <Node>(h: H<Node>, text: string, action: () => unknown, props?: object): Node =>
  h("button", { type: "button", className: "unspool-button", onClick: () => void action(), ...props }, text);

/** The application's replacement for a part or else the default, in a box. Nothing if that is left out. */
export function part<T, Node, Name extends keyof ListSlots<T>>(
  { h, slot }: Slots<T, Node>,
  name: Name,
  context: ListSlots<T>[Name],
  fallback?: Child<Node>,
  props?: object,
): Child<Node> {
  let content = slot(name, context);
  if (content === undefined) content = fallback;
  if (content == null || content === false) return null;
  const className = `unspool-${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
  return h("div", { className, ...props }, content);
}

/** The failure, if any. It sticks to the viewport's end, so that it shows from within a gap too. */
export function failureNotice<T, Node>(list: List<T>, kit: Slots<T, Node>): Child<Node> {
  const { error, count, retriesLeft } = list.state.data;
  if (!error) return null;
  const { messages, rows, options } = list;
  const { h } = kit;
  const isOffline = error.retryable && globalThis.navigator?.onLine === false;
  const name = isOffline ? "offline" : retriesLeft < 1 ? "retryLimit" : count ? "moreError" : "error";
  const hasButton = options.retryButton !== false && retriesLeft > 0;
  const fallback = h(
    "div",
    { className: "unspool-notice" },
    h("span", null, messages[name], " ", !isOffline && h("small", null, error.message)),
    hasButton && button(h, messages.retry, rows.retry),
  );
  const style = { position: "sticky", [options.horizontal ? "insetInlineEnd" : "bottom"]: "0" };
  return part(kit, name, { error, retry: rows.retry }, fallback, { role: "alert", style });
}

/** What stands before the first row or after the last. With no rows, the latter speaks for the whole list. */
export function edgeNotice<T, Node>(
  list: List<T>,
  kit: Slots<T, Node>,
  direction: "next" | "previous",
): Child<Node> {
  const { state, messages, rows, options } = list;
  const { data } = state;
  const { h } = kit;
  const isNext = direction === "next";
  const notice = (...children: Child<Node>[]) => h("div", { className: "unspool-notice" }, ...children);
  const loader = (kind = options.loader) => loaderView(h, { kind, label: messages.loading });

  if (data.status !== "ready" || data.empty) {
    if (!isNext || data.error) return null;
    if (!data.empty) return part(kit, "loading", {}, loader(options.loader ?? "skeleton"));
    if (data.empty === "empty") return part(kit, "empty", {}, notice(messages.empty), { role: "status" });
    const { search } = data.query;
    const clear = () => rows.search("");
    const fallback = notice(messages.noMatch, " ", !!search && button(h, messages.clearSearch, clear));
    return part(kit, "noMatch", { search, clear }, fallback, { role: "status" });
  }

  const { status } = data[direction];
  const edge = isNext ? data.count - 1 : 0;
  if (status === "end")
    return isNext && list.isPaged && !options.chat && part(kit, "end", {}, notice(messages.end));
  // Where the edge is a gap, its skeletons say all there is to say.
  if (status === "error" || (data.count && !data.rowAt(edge))) return null;
  const loading = status === "loading";
  // An automatic list is only idle with its edge in view if loading has stalled, or nothing can be measured.
  const isStalled = !loading && edge >= state.first - 1 && edge <= state.last;
  if (options.loadMode !== "button" && !isStalled)
    return part(kit, "loadingMore", { direction }, notice(loader()));
  const load = isNext ? rows.loadNext : rows.loadPrevious;
  const text = messages[loading ? "loading" : isNext ? "loadMore" : "loadPrevious"];
  // Not `disabled`, which would drop the focus.
  return part(
    kit,
    "loadMore",
    { direction, loading, load },
    notice(button(h, text, load, { "aria-disabled": loading })),
  );
}

export function pullIndicator<T, Node>(list: List<T>, kit: Slots<T, Node>): Child<Node> {
  const { pull, messages } = list;
  if (!pull) return null;
  const { h } = kit;
  const { distance = PULL_DISTANCE, offset = 0 } = list.pullOptions() ?? {};
  // Past the trigger the indicator slows, and never goes beyond twice as far.
  const travel = distance * (pull.progress > 1 ? 2 - 1 / pull.progress : pull.progress);
  const fallback = h("span", { className: "unspool-pill" }, messages[pull.phase]);
  const style = {
    translate: `0 calc(${offset + travel}px - 100%)`,
    "--unspool-progress": `${pull.progress}`,
  };
  return h(
    "div",
    { style: { position: "sticky", top: px(0), height: px(0), zIndex: "2", pointerEvents: "none" } },
    part(kit, "pull", pull, fallback, { role: "status", "data-phase": pull.phase, style }),
  );
}

export function newItemsButton<T, Node>(list: List<T>, kit: Slots<T, Node>): Child<Node> {
  const count = list.state.unread;
  if (!count) return null;
  const show = () => list.handle.scrollToEnd({ behavior: "smooth" });
  const fallback = button(kit.h, list.messages.newItems(count), show);
  return kit.h(
    "div",
    { style: { position: "sticky", bottom: px(0), height: px(0), zIndex: "2" } },
    part(kit, "newItems", { count, show }, fallback, { style: { position: "absolute", bottom: px(0) } }),
  );
}

/** What takes the place of a row that threw, or that the source could not read. */
export const rowErrorView = <T, Node>(
  list: List<T>,
  kit: Slots<T, Node>,
  error: unknown,
  index: number,
): Child<Node> => part(kit, "rowError", { error, index }, list.messages.rowError);
