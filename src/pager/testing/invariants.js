import { drain } from "./server.js";

export const rowsOf = (state) => Array.from({ length: state.count }, (_, index) => state.rowAt(index));

export function assert(holds, message) {
  if (!holds) throw new Error(message);
}

/** Replays the splices on the earlier rows: each row that stayed must be where they say. */
function checkSplices(before, splices, after) {
  const slots = before.map((row) => row?.id);
  for (const { index, removed, added } of splices) {
    assert(
      index >= 0 && index + removed <= slots.length,
      `the splice ${[index, removed, added]} lies outside the list`,
    );
    slots.splice(index, removed, ...Array.from({ length: added }));
  }
  assert(slots.length === after.length, "the splices do not add up to the count");
  slots.forEach((id, index) => {
    if (id !== undefined && after[index]) assert(after[index].id === id, "a row moved with no splice");
  });
}

/** Holds every state that the pager publishes to its contract and to `checkItem`. Returns the faults. */
export function watch(pager, checkItem) {
  const faults = [];
  let previous = pager.state;
  let previousRows = rowsOf(previous);

  function check() {
    const { state } = pager;
    const rows = rowsOf(state);
    const loaded = rows.filter(Boolean);
    assert(new Set(loaded.map((row) => row.key)).size === loaded.length, "a key shows twice");
    rows.forEach((row, index) => assert(!row || state.indexOf(row.key) === index, "indexOf is wrong"));
    for (const { item } of loaded) checkItem(item, state);
    if (state.listId === previous.listId)
      checkSplices(previousRows, state.splicesSince(previous.version), rows);
    previousRows.forEach((row, index) => assert(row === previous.rowAt(index), "an old state changed"));
    [previous, previousRows] = [state, rows];
  }

  pager.subscribe(() => {
    try {
      check();
    } catch (fault) {
      faults.push(fault);
    }
  });
  return faults;
}

/** Where a reader would be who was at `index`: with that row, or else as the splices lead. */
function follow(before, after, index, local) {
  if (before.listId !== after.listId) return 0;
  const key = before.rowAt(index)?.key;
  const moved = local.has(key) ? -1 : after.indexOf(key);
  if (moved >= 0) return moved;
  for (const splice of after.splicesSince(before.version))
    if (splice.index < index) index = Math.max(splice.index, index - splice.removed + splice.added);
  return index;
}

/**
 * Reads the whole list from the top, four rows at a time, and returns the keys in the order seen. `local` has
 * the keys of rows that were inserted here, and which may yet move.
 */
export async function readAll(pager, local) {
  const seen = new Set();
  let index = 0;
  for (let turn = 0; turn < 1000; turn++) {
    const before = pager.state;
    await pager.show(index, index + 3);
    await drain();
    const { state } = pager;
    assert(!state.error, `reading failed: ${state.error?.message}`);
    const atTop = state.previous.status === "end" && (state.rowAt(0) || state.empty);
    if (state !== before) index = seen.size ? follow(before, state, index, local) : 0;
    else if (seen.size || atTop) {
      for (let at = index; at < Math.min(index + 4, state.count); at++) {
        assert(state.rowAt(at), "a row on screen stays blank");
        seen.add(state.rowAt(at).key);
      }
      if (index + 4 >= state.count && state.next.status === "end") return [...seen];
      index = Math.min(index + 2, state.count - 1);
    }
  }
  throw new Error(`the ${seen.size ? "end" : "top"} is never reached`);
}
