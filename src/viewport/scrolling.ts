import { listenToInput } from "./input.js";
import { createLayout } from "./layout.js";
import {
  anchorAt,
  END,
  maxPosition,
  positionOf,
  setColumns,
  totalSize,
  visibleRange,
  type Anchor,
} from "./place.js";
import { prefetch } from "./prefetch.js";
import { clamp, longestStep, shiftForPhysical } from "./scroll-scale.js";
import { anchorFor, endAnchor } from "./scroll-to.js";
import { listen, type Scroller } from "./scroller.js";
import type { ViewportParts } from "./types.js";
import type { Core } from "./viewport.js";
import { createWatcher } from "./watch.js";

/** Milliseconds of quiet after which scrolling has come to rest. */
const REST_TIME = 150;
/** The most renders that one frame spends on measuring and correcting. */
const MAX_PASSES = 12;

export interface Scrolling {
  step: number;
  track(): void;
  update(): void;
  settle(): void;
  home(): Anchor;
  stop(): void;
}

/**
 * Keeps a scroller and the anchor in agreement: the reader's scrolling moves the anchor, and whatever else
 * changes, the scroller follows the anchor. `checkScroller` may stop it in favour of another.
 */
export function startScrolling<T>(
  core: Core<T>,
  parts: ViewportParts,
  scroller: Scroller,
  checkScroller: () => void,
): Scrolling {
  const { root, content } = parts;
  const { element } = scroller;
  const life = new AbortController();
  const { signal } = life;
  const layout = createLayout(parts, scroller, core.options.horizontal);
  const watcher = createWatcher(parts, element, onResize);
  /** Nothing has been measured since the list was mounted or hidden, so the scroll position means nothing. */
  let isBlind = true;
  let isFingerDown = false;
  /** A touch or its momentum is under way. iOS ends momentum when the scroll position is written. */
  let isTouching = false;
  /** The list's own scroller has no rows yet. Firefox scrolls it when they come, to where it was before a reload. */
  let isEmpty = false;
  let passes = 0;
  let speed = 0;
  let movedAt = 0;
  let range = "";
  let zoom = root.currentCSSZoom;
  /** The frame in which a resize was last reported. */
  let resizedAt: unknown;
  let restTimer: ReturnType<typeof setTimeout> | undefined;
  let dragTimer: typeof restTimer;

  const isHidden = () => !root.getClientRects().length || (!scroller.size() && scroller.limit() > 0);

  function track(): void {
    const { place } = core;
    if (isBlind || scroller.position() === layout.physical || isHidden()) return;
    const limit = scroller.limit();
    // Safari reports positions past the ends while it bounces.
    const physical = clamp(scroller.position(), 0, limit);
    const step = physical - layout.physical;
    const atEnd = physical >= limit - 1;
    layout.physical = physical;
    // Firefox rescales the position when CSS zoom changes.
    if (zoom !== (zoom = root.currentCSSZoom)) return;
    // Moving back yet being at the end is the browser's doing, when the content shrinks.
    if (!step || (step < 0 && atEnd)) return;

    const total = totalSize(place);
    const isJump = Math.abs(step) > longestStep(place.size, total) && !isTouching;
    let position = positionOf(place) + step;
    if (isJump || (!physical && !isTouching)) {
      position = physical - place.head + shiftForPhysical(physical - place.head, total);
    }
    place.glide = place.resume = undefined;
    anchorAt(place, position);
    const nearEnd = step > 0 && position > maxPosition(place) - 8;
    if (core.options.chat ? nearEnd || (isJump && atEnd) : isJump && atEnd && element === root) {
      place.anchor = endAnchor(place);
    }

    const now = performance.now();
    speed = isJump ? 0 : step / clamp(now - movedAt, 16, REST_TIME);
    movedAt = now;
    scrolling.step = step;
    if (Math.abs(step) > 3 * place.size) {
      // A dragged thumb passes thousands of pages. Only those where it rests are asked for.
      clearTimeout(dragTimer);
      dragTimer = setTimeout(() => {
        dragTimer = undefined;
        report();
      }, REST_TIME);
    }
  }

  /** Brings the spacers, and if need be the scroll position, into line with the anchor. */
  function arrange(isResting = false): void {
    const { place } = core;
    const isAsked = place.anchor.align !== undefined && (place.anchor.align !== END || !isTouching);
    const isHeld = isTouching && layout.physical > 0 && !isAsked;
    const resume = place.opening ? undefined : place.resume;
    const mayJump = (isAsked || isResting) && resume === undefined;
    const { physical } = layout;
    layout.physical = resume ?? physical;
    const wanted = layout.space(place, isHeld ? "never" : mayJump ? "if-large" : "near-start");
    if (Math.abs(wanted - physical) < 0.01) return void (layout.physical = physical);
    scroller.scrollTo(wanted);
    layout.physical = scroller.position();
    // The browser rounds the position, and the spacer makes up the fraction.
    if (Math.abs(wanted - layout.physical) >= 1 && resume === undefined) {
      anchorAt(place, layout.physical - place.head + layout.shift);
    }
    if (Math.abs(layout.physical - resume!) >= 1) place.resume = undefined;
    layout.space(place, "never");
  }

  /** Tells the rows and the application what is on screen. */
  function report(): void {
    const { place, options } = core;
    if (isBlind) return;
    const [from, to] = visibleRange(place);
    if (range !== `${from} ${to}` && to >= from) {
      range = `${from} ${to}`;
      options.onRangeChange?.({ from, to });
    }
    const isPassing = dragTimer && !(place.data.rowAt(from) && place.data.rowAt(to));
    if (!isPassing) void options.rows.show(from, Math.max(from, to), prefetch(place, options, speed));
  }

  function finish(): void {
    report();
    clearTimeout(restTimer);
    restTimer = setTimeout(rest, REST_TIME);
  }

  function update(): void {
    core.update();
    if (core.view !== core.committed || isBlind) return;
    arrange();
    finish();
  }

  function rest(): void {
    if (isFingerDown || isBlind) return;
    track();
    isTouching = false;
    scrolling.step = speed = 0;
    learnEstimate(0.1);
    core.update();
    if (core.view !== core.committed) return;
    arrange(true);
    watcher.watch(true);
    core.onRest?.();
  }

  /** Every change moves the thumb, so the estimate only follows the mean when it is off by `tolerance`. */
  function learnEstimate(tolerance: number): void {
    const { place } = core;
    const { sizes } = place;
    const mean = Math.max(Math.round(sizes.mean()), 8);
    place.hasEstimate ||= mean > 0;
    if (Math.abs(mean / sizes.estimate - 1) > tolerance) sizes.estimate = mean;
  }

  function measure(): void {
    const { place, options } = core;
    const { gap = 0, minColumnWidth, chat } = options;
    const { anchor } = place;
    const position = positionOf(place);
    // What lies before the list or after it is on screen, and is not ours to move.
    const isBefore = anchor.index < place.columns && position <= 0 && !chat;
    const isPassive =
      anchor.align === undefined &&
      !(isEmpty && place.data.count) &&
      (isBefore || position > totalSize(place));
    layout.measure(place, gap);
    if (anchor.inset === 0 && anchor.align! < 1 && !place.glide) {
      anchor.inset = options.inset?.() ?? 0;
      anchor.offset = anchor.inset * (anchor.align! - 1);
    }
    if (!place.hasEstimate) learnEstimate(0);
    if (isPassive) anchorAt(place, layout.physical - place.head + (isBefore ? 0 : layout.shift));
    if (minColumnWidth) {
      const across = options.horizontal ? content.clientHeight : content.clientWidth;
      setColumns(place, Math.max(Math.floor((across + gap) / (minColumnWidth + gap)), 1));
    }
    isBlind = false;
  }

  /** Once the rows on screen are loaded, a request to scroll is met, and they hold the place themselves. */
  function release(): void {
    const { place, options } = core;
    const { data, anchor } = place;
    const position = positionOf(place);
    const [from, to] = visibleRange(place, position);
    if (place.opening || place.glide) return;
    if (options.chat && data.next.status === "end" && position > maxPosition(place) - 1) {
      if (anchor.align !== END) place.anchor = endAnchor(place);
    } else if (anchor.align === undefined) {
      const isSound = anchor.index >= from && anchor.index <= to && data.rowAt(anchor.index);
      anchorAt(place, position, isSound ? anchor.index : undefined);
    } else if (data.rowAt(from) && data.rowAt(to) && !(options.chat && anchor.align === END)) {
      anchorAt(place, position, anchor.align === END ? undefined : anchor.index);
    }
  }

  function settle(): void {
    if (core.view !== core.committed) return;
    // Before anything is read, so that the new rows and their spacers take one layout.
    if (!isBlind) layout.space(core.place, isTouching ? "never" : "near-start");
    if (isHidden()) return void (isBlind = true);
    if (++passes > MAX_PASSES) {
      passes = 0;
      return watcher.pause();
    }
    measure();
    checkScroller();
    if (signal.aborted) return core.mounted?.settle();
    core.update();
    if (core.view !== core.committed) return;
    passes = 0;
    isEmpty = element === root && !core.place.data.count;
    arrange();
    release();
    finish();
  }

  function onResize(): void {
    const { writes } = layout;
    const { view } = core;
    track();
    settle();
    zoom = root.currentCSSZoom;
    resizedAt = document.timeline.currentTime;
    if (signal.aborted) return;
    if (view !== core.view || writes !== layout.writes) watcher.pause();
  }

  const scrolling: Scrolling = {
    step: 0,
    track,
    update,
    settle() {
      // Rows that are at hand arrive within the resize that asked for them.
      if (resizedAt === document.timeline.currentTime) watcher.pause();
      settle();
    },
    home() {
      const start = element === root ? 0 : scroller.ruler()(root)[0];
      const offset = Math.min(positionOf(core.place), start - core.place.head);
      return { index: 0, offset, align: offset < positionOf(core.place) ? 0 : undefined };
    },
    stop() {
      life.abort();
      watcher.stop();
      clearTimeout(restTimer);
      clearTimeout(dragTimer);
      style.overflowAnchor = overflowAnchor;
    },
  };

  // WebKit has no scroll anchoring, so corrections are made by hand, and must not be made twice.
  const { style } = element;
  const { overflowAnchor } = style;
  style.overflowAnchor = "none";
  // Not at once, since a list may be mounted from within an observer's callback.
  watcher.pause(false);
  listen<WindowEventMap>(window, signal, {
    resize: onResize,
    // Back from WebKit's page cache the position reads 0 at first, and a timer that was pending may see that.
    pagehide: () => (isBlind = true),
    pageshow({ persisted }) {
      if (!persisted) return;
      isBlind = true;
      watcher.pause();
    },
  });
  listen(scroller.events, signal, {
    scroll() {
      track();
      update();
    },
  });
  listenToInput(parts, scroller.events, signal, {
    touch(isDown) {
      isFingerDown = isDown;
      isTouching = true;
      finish();
    },
    focus(index) {
      const { place } = core;
      const row = place.data.rowAt(index);
      const wasParked = place.kept && (place.kept.index < place.first || place.kept.index > place.last);
      if (index !== place.kept?.index) place.kept = row && { index, row };
      core.update(wasParked);
    },
    use() {
      const { place } = core;
      const index = place.kept?.index;
      if (index! < place.first || index! > place.last) core.moveTo(anchorFor(place, index!, "center", 0));
    },
    leap: (toEnd) => core.moveTo(toEnd ? endAnchor(core.place) : scrolling.home()),
  });
  return scrolling;
}
