import { counterAt, stepBack, stepHolding, type Step, type UrlCursor } from "./convention.js";

/** The cursor as it must be once `removed` items above it are gone. */
export function steppedBack(cursor: UrlCursor, removed = 0): UrlCursor {
  const back = (step: Step): Step => {
    const at = counterAt(step);
    return at === undefined ? step : stepBack(step, step.convention.counter!, at, removed);
  };
  if (!removed || !cursor.convention.counter) return cursor;
  return {
    ...cursor,
    ...back(cursor),
    others: cursor.others?.map(back),
    removed: (cursor.removed ?? 0) + removed,
  };
}

/** Only a second page shows whether pages count from 0 or from 1, or whether a list with no total counts at all. */
export function needsProof(from: UrlCursor): boolean {
  const counters = [from, ...(from.others ?? [])].map(({ convention }) => convention.counter);
  const firsts = new Set(counters.flatMap((counter) => (counter?.unit === "page" ? counter.first : [])));
  return firsts.size > 1 || (from.total === undefined && counters.includes(undefined));
}

/** A cursor to the page that holds `index`, made from any counting cursor of the list. */
export function seeking(from: UrlCursor, index: number): UrlCursor {
  const [step, ...others] = [from, ...(from.others ?? [])].flatMap((way) =>
    way.convention.counter ? stepHolding(way, way.convention.counter, index) : [],
  );
  // A step that is checked for a repeated first page has `others`, even none.
  return { v: 1, ...step!, size: from.size, total: from.total, others };
}
