import { createStore } from "../core/store.js";
import type { Rows } from "../pager/rows.js";
import { follow } from "./follow.js";
import { mount, type Mounted } from "./mount.js";
import { createPlace, setColumns, visibleRange, type Anchor, type Place } from "./place.js";
import { planFirstPage, planRange } from "./range.js";
import { anchorFor, endAnchor, moveTo } from "./scroll-to.js";
import type { ScrollOptions, View, Viewport, ViewportOptions } from "./types.js";
import { viewRows } from "./view-rows.js";

/** Enough rows to fill most first screens, and to learn what a row measures. */
const FIRST_ROWS = 12;

/** What the parts of a viewport share. */
export interface Core<T> {
  options: ViewportOptions<T>;
  place: Place<T>;
  view: View<T>;
  /** The view that the DOM shows. */
  committed?: View<T>;
  mounted?: Mounted;
  /** Works out the view again, and tells subscribers if it must be rendered. `force` renders it anyway. */
  update(force?: boolean): void;
  moveTo(anchor: Anchor | undefined, options?: ScrollOptions): void;
  /** Called when scrolling and loading have been quiet for a moment. */
  onRest?(): void;
}

/** A viewport together with its insides, for the controllers that build on it. */
export function createCore<T>(options: ViewportOptions<T>, opening?: Anchor): [Viewport<T>, Core<T>] {
  const changes = createStore(0);
  let rows: Rows<T> = options.rows;
  let announced: View<T> | undefined;
  /** The list that a search replaced. */
  let shelved: Place<T> | undefined;
  let unsubscribe: (() => void) | undefined;
  let moves = 0;

  /** Another list starts from its own beginning, with fresh sizes. A cleared search brings the old place back. */
  function changeList(): void {
    const { place, options, mounted } = core;
    const { size, head, tail, columns } = place;
    const data = options.rows.state;
    const isBack = rows === options.rows && shelved?.data.listId === data.listId;
    const next = isBack ? shelved! : createPlace(data, place.sizes.estimate);
    if (isBack) next.anchor = { align: 0, ...next.anchor };
    else if (mounted) next.anchor = mounted.home();
    // The rows that a server's anchor refers to may arrive after the viewport is made.
    else if (opening && place.opening === opening) next.opening = opening;
    if (!place.data.query.search) shelved = place;
    place.glide = undefined;
    core.place = Object.assign(next, { size, head, tail, columns });
    rows = options.rows;
    if (unsubscribe) subscribe();
  }

  function subscribe(): void {
    unsubscribe?.();
    unsubscribe = rows.subscribe(() => core.update());
  }

  function compute(force?: boolean): void {
    const { options, mounted, view } = core;
    const { chat, overscan = 200, initialRows = 100, minColumnWidth, gap = 0 } = options;
    if (rows !== options.rows || rows.state.listId !== core.place.data.listId) changeList();
    const { place } = core;
    follow(place, rows.state, chat);

    const measured = place.size > 0;
    if (!minColumnWidth) setColumns(place, Math.max(Math.floor(options.columns ?? 1) || 1, 1));
    if (measured) planRange(place, overscan, mounted?.step ?? 0);
    else {
      const hasLayout = typeof ResizeObserver !== "undefined" && !options.hydrating;
      planFirstPage(place, hasLayout ? FIRST_ROWS * place.columns : initialRows);
    }
    if (place.unread) place.unread = Math.min(place.unread, place.data.count - 1 - visibleRange(place)[1]);

    const { data, first, last, unread } = place;
    const columns = minColumnWidth && !measured ? 0 : place.columns;
    const scrolls = !options.scroller && !mounted?.flows;
    const next = { data, rows: view?.rows ?? [], first, last, columns, scrolls, measured, unread };
    const differs = (Object.keys(next) as (keyof View<T>)[]).some((name) => next[name] !== view?.[name]);
    // Most scrolled frames end here. Skeletons go on, since their sizes follow the estimate.
    if (!differs && !force && next.rows.every((row) => row.loaded)) return;
    const fresh = viewRows(place, next.rows, gap);
    if (differs || force || fresh.some((row, at) => row !== next.rows[at]))
      core.view = { ...next, rows: fresh };
  }

  const core: Core<T> = {
    options,
    place: createPlace(rows.state, options.estimate ?? 50),
    view: undefined!,
    update(force) {
      compute(force);
      if (core.view !== core.committed && core.view !== announced) {
        announced = core.view;
        changes.set(0);
      }
    },
    moveTo(anchor, { behavior } = {}) {
      const { place } = core;
      moves++;
      if (!anchor) return;
      if (place.opening) place.opening = anchor;
      else
        moveTo(place, anchor, behavior === "smooth" && place.size > 0, () => (core.mounted ?? core).update());
    },
  };
  if (opening) core.place.opening = opening;
  compute();

  const viewport: Viewport<T> = {
    get state() {
      return core.view;
    },
    get scroller() {
      return core.mounted?.scroller ?? null;
    },
    subscribe: changes.subscribe,
    configure(next) {
      core.options = next;
      compute();
    },
    attach(parts) {
      const mounted = (core.mounted = mount(core, parts));
      subscribe();
      return () => {
        mounted.stop();
        unsubscribe?.();
        core.mounted = unsubscribe = core.place.glide = undefined;
      };
    },
    beforeCommit: () => core.mounted?.track(),
    afterCommit(view) {
      core.committed = view;
      // The rows may have changed before anything subscribed, or while this view was being rendered.
      core.update();
      core.mounted?.settle();
    },
    scrollToIndex(index, options = {}) {
      core.mounted?.track();
      core.moveTo(anchorFor(core.place, +index, options.align, core.options.inset?.() ?? 0), options);
    },
    async scrollToKey(key, options) {
      const move = ++moves;
      let index = rows.state.indexOf(key);
      if (index < 0) index = await rows.locate(key);
      // A later request to scroll wins over one that had to wait for its row.
      if (index >= 0 && move === moves) viewport.scrollToIndex(index, options);
      return index >= 0;
    },
    scrollToEnd: (options) => core.moveTo(endAnchor(core.place), options),
  };
  return [viewport, core];
}

/** The headless controller of a virtual list: which rows to render, and where. */
export const createViewport = <T>(options: ViewportOptions<T>): Viewport<T> => createCore(options)[0];
