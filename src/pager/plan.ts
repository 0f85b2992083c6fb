import type { Position } from "../core/source.js";
import {
  beside,
  edgeOf,
  hasEnded,
  isCurrent,
  isFresh,
  nth,
  outermost,
  segmentAt,
  startOf,
  type List,
} from "./list.js";
import { cursorOf, loadsUpwards, type Direction, type Segment } from "./segment.js";

/** A request, and what it is for. With neither `anchor` nor `own` it asks for the rows at `index`. */
export interface Plan<T> {
  readonly position: Position;
  readonly direction: Direction;
  /** The page whose cursor it follows. */
  readonly anchor?: Segment<T>;
  /** The page whose request it repeats. */
  readonly own?: Segment<T>;
  /** The segment that needs it, and the index of the needed row. */
  target?: Segment<T>;
  index: number;
}

function follow<T>(anchor: Segment<T>, direction: Direction, index: number): Plan<T> {
  const cursor = cursorOf(anchor, direction);
  return { position: { kind: direction > 0 ? "after" : "before", cursor }, anchor, direction, index };
}

const repeat = <T>(own: Segment<T>, index: number): Plan<T> => ({
  position: own.position!,
  direction: loadsUpwards(own.position) ? -1 : 1,
  own,
  index,
});

const leadsOn = <T>(list: List<T>, segment: Segment<T> | undefined, direction: Direction) =>
  cursorOf(segment, direction) != null && (direction > 0 || !!list.can.before);

/** The first request of a walk to beyond `segment`, from the nearest page that can be asked for. */
function approach<T>(
  list: List<T>,
  segment: Segment<T> | undefined,
  direction: Direction,
  index: number,
): Plan<T> {
  for (; segment; segment = beside(list, segment, -direction)) {
    if (leadsOn(list, segment, direction)) return follow(segment, direction, index);
    // A page that was reached from the other side need not tell how to go on this way.
    if (segment.position && segment.position.kind !== (direction > 0 ? "before" : "after"))
      return repeat(segment, index);
  }
  return { position: { kind: direction > 0 ? "start" : "end" }, direction, index };
}

/** Asks for the page at the list's `index`, in the source's numbers. `above` ends at `start`. */
function seek<T>(list: List<T>, above: Segment<T> | undefined, start: number, index: number): Plan<T> {
  const shift = above?.end !== undefined && isCurrent(list, above) ? above.end - start : list.shift!;
  const position: Position =
    index && index + shift > 0 ? { kind: "index", index: index + shift } : { kind: "start" };
  return { position, direction: 1, index };
}

const canSeek = <T>(list: List<T>) => list.can.index && list.shift !== undefined;

/** The way in from between two segments, where no cursor of theirs is at hand. */
const bridge = <T>(
  list: List<T>,
  above: Segment<T> | undefined,
  below: Segment<T> | undefined,
  index: number,
) => (list.bottom && list.can.before ? approach(list, below, -1, index) : approach(list, above, 1, index));

/** How to load the row at `index` of a gap or a stale page. A seek begins up to `lead` rows above it. */
export function planFill<T>(list: List<T>, target: Segment<T>, index: number, lead: number): Plan<T> {
  const start = startOf(target);
  const [above, below] = [beside(list, target, -1), beside(list, target, 1)];
  const nearTop = index - start < list.size;
  const downwards = nearTop && isFresh(list, above) && leadsOn(list, above, 1);
  const upwards =
    start + target.count - index <= list.size && isFresh(list, below) && leadsOn(list, below, -1);
  const repeats = target.position && (nearTop || !canSeek(list));
  let plan: Plan<T>;
  // An evicted page repeats its request, which a cache may still know.
  if (repeats && !target.rows) plan = repeat(target, index);
  else if (upwards && !(downwards && start > (list.screen?.from ?? -1))) plan = follow(below!, -1, index);
  else if (downwards) plan = follow(above!, 1, index);
  else if (repeats) plan = repeat(target, index);
  else if (canSeek(list) && !target.open) plan = seek(list, above, start, Math.max(start, index - lead));
  else plan = bridge(list, above, below, index);
  plan.target = target;
  return plan;
}

/** Whether nothing can be missing between two loaded pages. */
function joined<T>(list: List<T>, above: Segment<T>, below: Segment<T>): boolean {
  if (above.last === below.after) return true;
  // Indexes prove it if the total has held, and never for a keyset source, whose indexes lag its rows.
  return (
    !list.can.around &&
    below.index !== undefined &&
    above.end === below.index &&
    !(above.total! - below.total!)
  );
}

/** The first request that the rows from `from` to `to` need, going that way. Stale rows count only if `shown`. */
export function planRange<T>(
  list: List<T>,
  from: number,
  to: number,
  direction: Direction,
  lead: number,
  shown?: boolean,
): Plan<T> | undefined {
  const lastIndex = list.tree.count - 1;
  let segment = from > 0 && from <= lastIndex ? segmentAt(list, from) : outermost(list, from > 0 ? 1 : -1);
  while (segment) {
    const start = startOf(segment);
    const end = start + segment.count;
    const index = Math.max(start, Math.min(from, end - 1));
    if ((index - to) * direction > 0) return undefined;
    const fresh = isFresh(list, segment);
    if (segment.rows ? shown && !fresh : segment.count || segment.position)
      return planFill(list, segment, index, lead);

    const further: Segment<T> | undefined = beside(list, segment, direction);
    if (fresh && isFresh(list, further) && (direction > 0 ? end <= to : start > to)) {
      const [above, below] = direction > 0 ? [segment, further!] : [further!, segment];
      if (!joined(list, above, below)) {
        let plan: Plan<T>;
        if (leadsOn(list, above, 1)) plan = follow(above, 1, index);
        else plan = leadsOn(list, below, -1) ? follow(below, -1, index) : bridge(list, above, below, index);
        return { ...plan, target: below };
      }
    }
    segment = further;
  }
  return undefined;
}

/** The request for the page beyond the list's last one, or before its first. */
export function planGrowth<T>(list: List<T>, direction: Direction): Plan<T> | undefined {
  if (hasEnded(list, direction)) return undefined;
  const edge = edgeOf(list, direction);
  const index = startOf(edge) + (direction > 0 ? edge.count : -1);
  const target = beside(list, edge, direction);
  let plan: Plan<T>;
  if (leadsOn(list, edge, direction)) plan = follow(edge, direction, index);
  else if (direction > 0 && canSeek(list)) plan = seek(list, edge, index, index);
  else if (direction < 0 && target) plan = planFill(list, nth(list, 0)!, index, list.size - 1);
  else plan = approach(list, edge, list.can.before ? direction : 1, index);
  plan.target = target;
  return plan;
}
