import type { PagerEvent } from "./options.js";

/**
 * An `onEvent` hook that writes to the Performance timeline: a measure for each request, and a mark for each
 * cache result, retry and eviction. Entries are named `name: ...`, and cleared from the page's buffer at once
 * so that a long session does not fill it: observers and profilers still get them.
 */
export function performanceTimeline(name = "unspool"): (event: PagerEvent) => void {
  const starts = new Map<number, number>();
  return (event) => {
    const { type } = event;
    if (type === "request") return void starts.set(event.request, performance.now());
    if (type === "evict" || type === "cache" || type === "retry") {
      const label = `${name}: ${type === "cache" ? `cache ${event.result}` : type}`;
      performance.mark(label);
      return performance.clearMarks(label);
    }
    const start = starts.get(event.request);
    if (!starts.delete(event.request)) return;
    const label = `${name}: ${event.position.kind} ${type}`;
    const devtools = { dataType: "track-entry", track: name, color: type === "error" ? "error" : "primary" };
    performance.measure(label, { start, detail: { devtools } });
    performance.clearMeasures(label);
  };
}
