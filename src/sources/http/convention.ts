import { readCount } from "../callback.js";
import type { JsonObject } from "./json.js";
import type { Paging } from "./options.js";

/** A parameter that counts, which lets a list seek and go backwards whatever leads it forwards. */
export interface Counter {
  readonly unit: "page" | "offset";
  readonly param: string;
  /** The value for the list's first page. */
  readonly first: number;
  /** How many items a full page holds. */
  readonly size: number;
  /** The parameter that closes a window, as `_end` does for `_start`, and the window's width. */
  readonly window?: readonly [param: string, width: number];
}

/** What was recognised in a first page. Every cursor carries it, so a source need remember nothing. */
export interface Convention {
  readonly paging: Paging;
  readonly items?: string;
  readonly next?: string;
  readonly total?: string;
  readonly param?: string;
  readonly counter?: Counter;
  /** Paging parameters go in the JSON body. */
  readonly inBody?: boolean;
  /** The digest of the first page's items. A server that ignores a parameter sends them again. */
  readonly opening?: string;
  /** The digest of the first token. */
  readonly entry?: string;
}

/** One request, as JSON. */
export interface Step {
  readonly convention: Convention;
  readonly url: string;
  /** Paging parameters to add. */
  readonly set?: JsonObject;
}

export interface UrlCursor extends Step {
  readonly v: 1;
  /** The page size with which the walk began, for a `body` that depends on it. */
  readonly size?: number;
  /** Present while the parameter is unproven: what to try if the server ignores it. */
  readonly others?: readonly Step[];
  /** The digest of the page before, where only counting leads on. */
  readonly follows?: string;
  /** Nothing has said that this page exists. */
  readonly unsure?: boolean;
  /** The first page was shorter than was asked for, so probably the only one. */
  readonly short?: boolean;
  /** The last total reported. */
  readonly total?: number;
  /** How many pages in a row have repeated the one before. */
  readonly repeats?: number;
  /** All the steps back of this walk, so that one which returns to a page does not look like a loop. */
  readonly removed?: number;
  /** More items exist, and this says why they cannot be asked for. */
  readonly stuck?: string;
}

/** The value of a step's counter. */
export function counterAt({ convention: { counter }, url, set }: Step): number | undefined {
  return (
    counter &&
    readCount(set?.[counter.param] ?? new URLSearchParams(/\?.*/s.exec(url)?.[0]).get(counter.param))
  );
}

export const indexAt = ({ unit, first, size }: Counter, at: number): number =>
  Math.max(0, at - first) * (unit === "page" ? size : 1);

export function stepTo({ convention, url }: Step, counter: Counter, wanted: number): Step {
  const at = Math.max(counter.first, wanted);
  const window = counter.window && { [counter.window[0]]: at + counter.window[1] };
  return { convention, url, set: { [counter.param]: at, ...window } };
}

/** Moves by a number of items, or by as many whole pages as cover them. */
export const stepBack = (step: Step, counter: Counter, at: number, items: number): Step =>
  stepTo(step, counter, at - (counter.unit === "page" ? Math.ceil(items / counter.size) : items));

export function stepHolding(step: Step, counter: Counter, index: number): Step {
  const pages = Math.floor(index / counter.size);
  return stepTo(step, counter, counter.first + pages * (counter.unit === "page" ? 1 : counter.size));
}
