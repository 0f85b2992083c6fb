import type { Abilities, Page, Position, Source } from "../core/source.js";
import { cannotServe } from "./counted.js";

const mirrorAbilities = (can?: Abilities): Abilities => ({ end: true, before: true, around: can?.around });

function mirrorPosition(position: Position, can?: Abilities): Position {
  switch (position.kind) {
    case "start":
      // Where the oldest page is out of reach, the list opens at the newest and grows upwards.
      return { kind: can?.end ? "end" : "start" };
    case "end":
      return { kind: "start" };
    case "after":
      return { kind: "before", cursor: position.cursor };
    case "before":
      return { kind: "after", cursor: position.cursor };
    case "around":
      return position;
    default:
      throw cannotServe(position.kind);
  }
}

function mirrorPage<T>({ items, next, previous, total, estimated, can, invalid }: Page<T>): Page<T> {
  const last = items.length + (invalid?.length ?? 0) - 1;
  return {
    items: items.toReversed(),
    next: previous,
    previous: next,
    total,
    estimated,
    can: can && mirrorAbilities(can),
    invalid: invalid?.map((row) => ({ ...row, offset: last - row.offset })).reverse(),
  };
}

/**
 * The same list upside down, for a chat over an API that gives the newest item first: that page is the
 * list's end, and older pages come before it.
 */
export function reversed<T>(source: Source<T>): Source<T> {
  return {
    id: source.id === undefined ? undefined : `reversed ${source.id}`,
    can: mirrorAbilities(source.can),
    async load(request) {
      const page = await source.load({
        ...request,
        position: mirrorPosition(request.position, source.can),
        update: (page) => request.update(page.items ? mirrorPage(page as Page<T>) : page),
      });
      return mirrorPage(page);
    },
  };
}
