import { queryFingerprint } from "../../core/fingerprint.js";
import type { Query } from "../../core/query.js";
import type { Pager } from "../../pager/pager.js";
import { END, lineOf, offsetOf, positionOf, setColumns, type Anchor } from "../place.js";
import { listen } from "../scroller.js";
import type { Core } from "../viewport.js";
import { currentEntry, isRevisit, navigation } from "./entry.js";
import { attempt, clearings, readPlace, writePlace } from "./storage.js";

/** A name that tells this list from others on its page. With `items: false` no item is stored. */
export type RestoreOption = string | { name: string; items?: boolean };

const VERSION = 1;
/** The most items, and the most sizes, that are saved around the anchor. */
const SAVED_ITEMS = 200;
const SAVED_SIZES = 100;

/** The pagers whose place has been saved. By `subscribe`, which a wrapper passes on. */
const known = /* @__PURE__ */ new WeakSet<object>();

interface SavedPlace {
  unspool: typeof VERSION;
  /** The time origin of the document that saved it. */
  by: number;
  query: string;
  anchor: Anchor;
  scroll: number;
  columns: number;
  estimate: number;
  /** The line that `sizes` begins at. */
  line: number;
  sizes: number[];
  snapshot?: unknown;
}

function isSound(saved: SavedPlace): boolean {
  const { anchor, scroll, columns, estimate, line, sizes } = saved;
  const counts = [anchor.index, line, columns - 1];
  const lengths = [Math.abs(anchor.offset), Math.abs(scroll), estimate - 1, ...sizes];
  return (
    saved.unspool === VERSION &&
    counts.every(Number.isInteger) &&
    [...counts, ...lengths].every((n) => Number.isFinite(n) && n >= 0)
  );
}

/** Saves the reader's place for each history entry, and brings it back, until `signal` aborts. */
export function keepPlace<T>(
  core: Core<T>,
  root: HTMLElement,
  option: () => RestoreOption | undefined,
  signal: AbortSignal,
): void {
  const settings = () =>
    (typeof option() === "string" ? { name: option() } : option()) as { name: string; items?: boolean };
  if (!option()) return;
  const pager = () => core.options.rows as Partial<Pager<T>>;
  const isShown = () => root.getClientRects().length > 0;
  const key = () => `${currentEntry()}:${settings()?.name}`;
  const born = clearings;
  /** Where to save. After a navigation the list may be on its way out, so it has none until it is used again. */
  let entry = isShown() ? key() : undefined;
  let scroll = 0;
  let stamp: unknown[] = [];

  const stampNow = () => [core.place.data, core.place.anchor.index, Math.round(core.place.anchor.offset)];

  function save(): void {
    const { place } = core;
    const { data, sizes, columns } = place;
    const { index, align } = place.anchor;
    if (!entry || place.opening || !place.size || born !== clearings || !option()) return;
    const last = lineOf(place, place.last);
    const line = Math.max(last - SAVED_SIZES, 0);
    const offset = positionOf(place) - offsetOf(place, index);
    const saved: SavedPlace = {
      unspool: VERSION,
      by: performance.timeOrigin,
      query: queryFingerprint(data.query),
      anchor: align === END ? place.anchor : { index, offset, id: data.rowAt(index)?.id },
      scroll,
      columns,
      estimate: sizes.estimate,
      line,
      sizes: Array.from({ length: last - line + 1 }, (_, at) => sizes.sizeOf(line + at)),
    };
    stamp = stampNow();
    known.add(pager().subscribe!);
    // Where the rows do not fit, the way back to them may.
    for (const maxItems of settings().items === false ? [0] : [SAVED_ITEMS, 0]) {
      saved.snapshot = attempt(() => pager().snapshot?.({ index, maxItems }));
      if (writePlace(entry, saved)) break;
    }
  }

  function load(): void {
    const saved = readPlace(key()) as SavedPlace;
    if (!attempt(() => isSound(saved)) || isRevisit(saved.by)) return;
    const { state, restore } = pager();
    const { anchor, line } = saved;
    // A pager that outlived its list knows better than the snapshot, and so do a new document's rows. Rows that a
    // new pager was given in this document may be a router's old copy of the first page.
    const isThere =
      (known.has(pager().subscribe!) || saved.by !== performance.timeOrigin) &&
      queryFingerprint(state!.query as Query) === saved.query &&
      state!.indexOf(anchor.id ?? "") >= 0;
    if (!isThere && restore && !restore(saved.snapshot, { revalidate: true, adoptQuery: true })) return;
    core.update();
    const { place } = core;
    setColumns(place, saved.columns);
    place.sizes.estimate = saved.estimate;
    place.hasEstimate = true;
    saved.sizes.forEach((size, at) => place.sizes.set(line + at, size));
    place.opening = anchor;
    place.resume = saved.scroll;
    core.mounted!.update();
  }

  function note(): void {
    if (!isShown()) return;
    core.mounted!.track();
    const { scrollTop, scrollLeft } = core.mounted!.scroller;
    scroll = core.options.horizontal ? Math.abs(scrollLeft) : scrollTop;
  }

  function saveHere(): void {
    note();
    if (isShown()) entry = key();
    save();
  }

  function leave(): void {
    if (entry === key()) return;
    note();
    save();
    entry = undefined;
  }

  core.onRest = () => stampNow().some((part, at) => part !== stamp[at]) && saveHere();
  listen(
    window,
    signal,
    {
      pagehide: saveHere,
      click: note,
      popstate() {
        leave();
        load();
      },
    },
    { capture: true },
  );
  // A tab in the background may be discarded with no further event.
  // Only on hiding: back from its page cache, WebKit is visible before it has its scroll position again.
  listen<{ visibilitychange: Event }>(document, signal, {
    visibilitychange: () => document.hidden && saveHere(),
  });
  if (navigation())
    listen<{ currententrychange: Event }>(navigation()!, signal, { currententrychange: leave });
  signal.addEventListener("abort", () => {
    save();
    core.onRest = undefined;
  });
  load();
}
