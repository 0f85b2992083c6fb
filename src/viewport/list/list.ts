import type { Store } from "../../core/store.js";
import type { Rows, RowsState } from "../../pager/rows.js";
import type { Anchor } from "../place.js";
import { keepPlace } from "../restore/restore.js";
import { listen } from "../scroller.js";
import type { View } from "../types.js";
import { createCore } from "../viewport.js";
import { createAnimator } from "./animate.js";
import { createArrayRows } from "./array-rows.js";
import { loadedPart } from "./loaded-part.js";
import { listMessages, type ListMessages } from "./messages.js";
import type { ListHandle, ListOptions, PullOptions, PullPhase } from "./options.js";
import { listenToPull } from "./pull.js";

/** How long the outcome of a refresh shows, in milliseconds. */
const OUTCOME_TIME = 900;

/** What a renderer adds to the application's options. */
export interface ListConfig<T> extends ListOptions<T> {
  hydrating?: boolean;
  /** Where to open, as when taking over a server's rows. Read once. */
  opening?: Anchor;
  /** The pixels that a sticky header of the renderer's own covers. */
  inset?(): number;
}

/** A whole list but for its markup: data, scrolling, refreshing, restoring and announcing. */
export interface List<T> extends Store<View<T>> {
  readonly handle: ListHandle;
  options: ListConfig<T>;
  rows: Rows<T>;
  messages: ListMessages;
  /** Whether the end of the list deserves a word. */
  isPaged: boolean;
  pull?: { phase: PullPhase; progress: number };
  /** The settings of pull-to-refresh, if it is on. */
  pullOptions(): PullOptions | undefined;
  /** Takes new options and updates `state`. It tells no subscriber, so it can be called while rendering. */
  configure(options: ListConfig<T>): void;
  /** Starts to listen to the root, which holds a `.unspool-rows` between two spacers. */
  attach(root: HTMLElement): () => void;
  beforeCommit(): void;
  afterCommit(view: View<T>): void;
}

/** What a screen reader should hear of a change. Notices speak for themselves. */
function announcement<T>(before: View<T>, view: View<T>, messages: ListMessages): string | undefined {
  const { data, unread } = view;
  const old: RowsState<T> = before.data;
  if (unread > before.unread) return messages.newItems(unread);
  if (data.listId !== old.listId || old.status !== "ready") {
    const { search, filters } = data.query;
    if (data.count && (search || filters.length)) return messages.results(data.total ?? data.count);
  } else if (data.count > old.count) return messages.loaded(data.count - old.count);
  return;
}

export function createList<T>(initial: ListConfig<T>): List<T> {
  const array = createArrayRows<T>();
  let content: HTMLElement | undefined;
  let animate: ReturnType<typeof createAnimator<T>> | undefined;
  let outcomeTimer: ReturnType<typeof setTimeout> | undefined;
  const part = (name: string) =>
    content?.parentElement!.querySelector<HTMLElement>(`:scope>.unspool-${name}`);
  const inset = () => part("group")?.[list.options.horizontal ? "offsetWidth" : "offsetHeight"] ?? 0;

  let cut: [pager: Rows<T>, part: Rows<T>] | undefined;

  function viewportOptions(options: ListConfig<T>) {
    const { pager, loadMode } = options;
    if (!pager) array.configure(options);
    if (!pager || loadMode !== "button") cut = undefined;
    else if (cut?.[0] !== pager) cut = [pager, loadedPart(pager)];
    return { inset, ...options, rows: cut?.[1] ?? pager ?? array };
  }
  const [viewport, core] = createCore(viewportOptions(initial), initial.opening);

  function showPull(phase?: PullPhase, progress = 1): void {
    clearTimeout(outcomeTimer);
    list.pull = phase && { phase, progress };
    core.update(true);
  }

  async function refresh(): Promise<void> {
    showPull("refreshing");
    const { pull, rows } = list;
    await rows.refresh();
    if (list.pull !== pull) return;
    showPull(rows.state.error ? "refreshFailed" : "refreshed");
    outcomeTimer = setTimeout(showPull, OUTCOME_TIME);
  }

  const list: List<T> = {
    get state() {
      return core.view;
    },
    get rows() {
      return core.options.rows;
    },
    get messages() {
      return { ...listMessages, ...list.options.messages };
    },
    get isPaged() {
      return list.options.pager ? core.view.data.offset === undefined : array.isPaged;
    },
    options: initial,
    subscribe: viewport.subscribe,
    beforeCommit: viewport.beforeCommit,
    configure(options) {
      list.options = options;
      viewport.configure(viewportOptions(options));
    },
    pullOptions() {
      const { pullToRefresh, pager, onRefresh, chat, horizontal } = list.options;
      const isOn = pullToRefresh ?? (core.view.scrolls && !chat && !horizontal);
      if (!isOn || !(pager || onRefresh)) return;
      return { button: !!(pullToRefresh || onRefresh), ...(isOn as PullOptions) };
    },
    attach(root) {
      const life = new AbortController();
      const { signal } = life;
      content = root.querySelector<HTMLElement>(":scope>*>.unspool-rows")!;
      const [before, after] = [content.previousElementSibling, content.nextElementSibling] as HTMLElement[];
      const detach = viewport.attach({ root, content, before: before!, after: after! });
      // A server has no history, and no place to keep.
      if (globalThis.document) keepPlace(core, root, () => list.options.restore, signal);
      listen(globalThis.window ?? root, signal, {
        online: () => core.view.data.error && list.rows.retry(),
        offline: () => core.update(true),
      });
      listenToPull(root, signal, {
        mayPull: () =>
          viewport.scroller!.scrollTop < 1 && list.pull?.phase !== "refreshing"
            ? list.pullOptions()
            : undefined,
        move: (progress) => showPull(progress < 1 ? "pull" : "release", progress),
        release: (isTriggered) => (isTriggered ? void refresh() : showPull()),
      });
      return () => {
        life.abort();
        detach();
        clearTimeout(outcomeTimer);
        content = animate = list.pull = undefined;
      };
    },
    afterCommit(view) {
      const { options } = list;
      const { committed } = core;
      animate = options.animated && content ? (animate ?? createAnimator(content)) : undefined;
      animate?.(view, options.horizontal);
      if (committed && committed.data !== view.data) {
        const [text, live] = [announcement(committed, view, list.messages), part("live")];
        if (text && live) live.textContent = text;
      }
      viewport.afterCommit(view);
    },
    handle: {
      get scroller() {
        return viewport.scroller;
      },
      scrollToIndex: viewport.scrollToIndex,
      scrollToKey: viewport.scrollToKey,
      scrollToEnd: viewport.scrollToEnd,
      refresh,
      finishLoad: array.load.finish,
      finishRefresh: array.reload.finish,
      resetFooter: array.resetFooter,
      resetHeader() {
        showPull();
        if (array.reload.running || array.reload.error) array.reload.finish();
      },
    },
  };
  return list;
}
