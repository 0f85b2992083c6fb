import type { Key } from "../core/key.js";
import type { Row } from "./rows.js";

/** Past this many edited rows, the oldest saved edits no longer lie over pages that arrive. */
const KEPT_EDITS = 10_000;

export interface Step<T> {
  /** Absent in a removal. */
  readonly change?: (item: T) => T;
  readonly inserts?: boolean;
  /** It changed a field that the query sorts or filters by. */
  readonly moves: boolean;
  /** The item as the step found it and as it left it. */
  before: T;
  after: T;
  /** What its save was given, and what that returned. */
  readonly sent: T;
  saved?: T;
  /** When it was confirmed. `Infinity` while it is being saved, and 0 if it was rolled back. */
  confirmed: number;
}

/** The local changes of one row. */
export interface Edit<T> {
  key: Key;
  /** The item as the source last sent it. */
  base: T;
  steps: Step<T>[];
  /** The row came from a live feed, so the source has it. */
  live?: boolean;
}

/** The edits that lie over the loaded pages, for all queries of one pager. */
export interface Overlay<T> {
  readonly edits: Map<string, Edit<T>>;
  /** The ids of rows that got their key from a save, by that key. */
  readonly aliases: Map<string, string>;
  /** Each with where its row was, in the list with that id. */
  readonly removals: { readonly step: Step<T>; readonly listId: number; readonly index: number }[];
}

export const createOverlay = <T>(): Overlay<T> => ({
  edits: new Map(),
  aliases: new Map(),
  removals: [],
});

export function idOf<T>({ aliases }: Overlay<T>, key: Key): string {
  const id = String(key);
  return (aliases.size && aliases.get(id)) || id;
}

export const isSaving = <T>(step: Step<T>): boolean => step.confirmed === Infinity;
export const isInserted = <T>(edit?: Edit<T>): boolean => !!edit?.steps[0]?.inserts;

/**
 * Carries the fields that differ between `before` and `after` over to `item`. Running the change again
 * would not do: on a page that already holds its effect, a toggle would flip back.
 */
function patch<T>(item: T, before: T, after: T): T {
  if (before === after) return item;
  if (item === before || typeof after !== "object" || Array.isArray(after)) return after;
  const patched: T = Object.assign(Object.create(Object.getPrototypeOf(item)), item);
  for (const field in { ...before, ...after })
    if (before[field as keyof T] !== after![field as keyof T])
      patched[field as keyof T] = after![field as keyof T];
  return patched;
}

export const applyStep = <T>(item: T, { before, after, sent, saved = sent }: Step<T>): T =>
  patch(patch(item, before, after), sent, saved);

/** Undefined if the row is removed. */
export function editedRow<T>(id: string, { key, base, steps }: Edit<T>): Row<T> | undefined {
  if (steps.some((step) => !step.change)) return undefined;
  return { id, key, item: steps.reduce(applyStep, base), ...(steps.some(isSaving) && { saving: true }) };
}

/** Lays the edits over a row from a load that began at `began`, and forgets those that it covers. */
export function overlaid<T>({ edits }: Overlay<T>, row: Row<T>, began: number): Row<T> | undefined {
  const edit = edits.get(row.id)!;
  edit.base = row.item!;
  edit.steps = edit.steps.filter((step) => step.confirmed > began);
  if (!edit.steps.length) edits.delete(row.id);
  return editedRow(row.id, edit);
}

export function forgetOldEdits<T>({ edits, removals }: Overlay<T>): void {
  // In batches, so that the cost of an edit stays constant.
  if (edits.size > 2 * KEPT_EDITS)
    for (const [id, { steps }] of edits)
      if (edits.size > KEPT_EDITS && !steps.some(isSaving)) edits.delete(id);
  if (removals.length > 2 * KEPT_EDITS) removals.splice(0, KEPT_EDITS);
}

/** How many rows above `index` were removed too late for a request that began at `since` to know. */
export function removedAbove<T>(
  { removals }: Overlay<T>,
  listId: number,
  index: number,
  since: number,
  withUnsaved: boolean,
): number {
  // From the latest back, since each removal had moved `index` up by one.
  return removals.reduceRight((count, removal) => {
    const { step } = removal;
    const late = step.confirmed > since && (withUnsaved || !isSaving(step));
    return count + Number(late && (removal.listId !== listId || removal.index <= index + count));
  }, 0);
}
