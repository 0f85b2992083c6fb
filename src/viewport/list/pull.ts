import { listen } from "../scroller.js";
import type { PullOptions } from "./options.js";

/** A finger must move this far before its direction means anything. */
const SLOP = 6;

export const PULL_DISTANCE = 64;

interface PullHost {
  /** The settings, if a pull may begin now. */
  mayPull(): PullOptions | undefined;
  /** The indicator has travelled this share of the trigger distance. */
  move(progress: number): void;
  release(isTriggered: boolean): void;
}

/** Recognises a downward drag that starts while the list is at its top. */
export function listenToPull(root: HTMLElement, signal: AbortSignal, host: PullHost): void {
  let onMove: ((event: TouchEvent) => void) | undefined;

  function touchstart({ touches, target }: TouchEvent): void {
    const settings = touches.length === 1 && host.mayPull();
    onMove = undefined;
    // Something scrolled inside a row gets the drag first.
    for (let inner = target as Element | null; inner && inner !== root; inner = inner.parentElement) {
      if (inner.scrollTop > 0) return;
    }
    if (!settings) return;
    const { distance = PULL_DISTANCE, resistance = 2 } = settings;
    const { clientX, clientY } = touches[0]!;
    const touch = new AbortController();
    let progress: number | undefined;

    onMove = (event) => {
      const down = event.touches[0]!.clientY - clientY;
      const across = Math.abs(event.touches[0]!.clientX - clientX);
      if (progress === undefined) {
        if (Math.hypot(down, across) < SLOP) return;
        if (down <= across || !event.cancelable) return void (onMove = undefined);
      }
      // Also keeps the browser's own pull-to-reload and its bounce out of it.
      if (event.cancelable) event.preventDefault();
      progress = Math.max(down, 0) / resistance / distance;
      host.move(progress);
    };
    const end = ({ type }: Event) => {
      touch.abort();
      if (progress !== undefined) host.release(progress >= 1 && type === "touchend" && !!onMove);
      onMove = undefined;
    };
    listen(target!, touch.signal, { touchend: end, touchcancel: end });
  }

  listen(root, signal, { touchstart });
  // Safari lets a move be cancelled only by a listener that was there before the touch began.
  listen(root, signal, { touchmove: (event) => onMove?.(event) }, { passive: false });
}
