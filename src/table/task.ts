import { toPagingError } from "../core/error.js";
import type { EditResult } from "../pager/pager.js";
import type { Table } from "./table.js";

/** Reading that takes a while, which the table shows with its progress and a way to cancel. */
export interface Task {
  done: number;
  total: number | undefined;
  readonly signal: AbortSignal;
  cancel(): void;
}

/** Runs `work`, and shows what it resolves to or why it failed. */
export async function runTask<T>(
  table: Table<T>,
  total: number | undefined,
  work: (task: Task) => Promise<string | void>,
): Promise<EditResult> {
  const life = new AbortController();
  const task: Task = { done: 0, total, signal: life.signal, cancel: () => life.abort() };
  table.tasks.add(task);
  table.say();
  try {
    table.say((await work(task)) ?? undefined);
    return { ok: true };
  } catch (cause) {
    const error = toPagingError(cause);
    if (!life.signal.aborted) table.say(error.message, true);
    return { ok: false, error };
  } finally {
    table.tasks.delete(task);
    table.changed();
  }
}
