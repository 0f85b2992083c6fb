import type { Boundary } from "./keyset.js";
import type { Listing } from "./listing.js";
import { Memory } from "./memory.js";
import { takeTurns } from "./turns.js";

const FIRST_STRIDE = 2000;
/** A warm seek skips at most one row in this many, and a cold one takes a few times as many steps. */
const STEPS_PER_DEPTH = 500;
/** What one query's checkpoints may weigh, in characters. Past it, every other one is dropped. */
const MAX_WEIGHT = 250_000;
const ENTRY_WEIGHT = 16;
const MAX_QUERIES = 100;
const LIFETIME = 120_000;

/** The marks of the rows before some multiples of a stride, as far as anyone has gone. */
class Checkpoints {
  #stride = FIRST_STRIDE;
  #marks = new Map<number, string>();
  #weight = 0;

  /** The last checkpoint at or before `index`. The start of the list has no boundary. */
  nearest(index: number): { at: number; boundary?: Boundary } {
    let at = 0;
    for (const known of this.#marks.keys()) if (known > at && known <= index) at = known;
    return at ? { at, boundary: { mark: this.#marks.get(at)! } } : { at };
  }

  /** Where the checkpoint after `at` belongs. They lie further apart the deeper they are. */
  after(at: number): number {
    let step = this.#stride;
    while (step * STEPS_PER_DEPTH < at) step *= 2;
    return at - (at % step) + step;
  }

  add(at: number, mark: string): void {
    if (at % this.#stride || this.#marks.has(at)) return;
    this.#marks.set(at, mark);
    this.#weight += mark.length + ENTRY_WEIGHT;
    while (this.#weight > MAX_WEIGHT) this.#thin();
  }

  #thin(): void {
    this.#stride *= 2;
    for (const [at, mark] of this.#marks) {
      if (at % this.#stride === 0) continue;
      this.#marks.delete(at);
      this.#weight -= mark.length + ENTRY_WEIGHT;
    }
  }
}

const kept = /* @__PURE__ */ new Memory<Checkpoints>(MAX_QUERIES, LIFETIME);

export const forgetCheckpoints = ({ placesName }: Listing): void => kept.forget(placesName);

/** The boundary before the row at `index`, which is above 0. Undefined past the end of the list. */
export async function seek(
  listing: Listing,
  index: number,
  signal: AbortSignal,
): Promise<Boundary | undefined> {
  const { forwards } = listing;
  const checkpoints = kept.get(listing.placesName, () => new Checkpoints());
  let { at, boundary } = checkpoints.nearest(index);
  // Without an index each step sorts the whole list, so then there is only one.
  const stepping = checkpoints.after(at) < index && (await forwards.isIndexed());
  const giveWay = takeTurns();
  while (at < index) {
    signal.throwIfAborted();
    const to = stepping ? Math.min(index, checkpoints.after(at)) : index;
    boundary = await forwards.skip(boundary, to - at);
    if (!boundary) return undefined;
    checkpoints.add(to, boundary.mark);
    at = to;
    await giveWay();
  }
  return boundary;
}
