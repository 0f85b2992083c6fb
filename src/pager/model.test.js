import { createPager } from "unspool";
import { each } from "./tree.js";
import { insidesOf } from "./insides.js"; //DEBUG
import { expect, test } from "vitest";
import { seeded } from "../../test/support/random.js";
import { createServer, drain } from "./testing/server.js";

// MODEL_SEEDS=5000 runs many more, and MODEL_FIRST names the seed to begin with.
const FIRST = Number(process.env.MODEL_FIRST ?? 1);
const SEEDS = Number(process.env.MODEL_SEEDS ?? 120);

const TRACE = SEEDS === 1;

const rowsOf = (state) => Array.from({ length: state.count }, (_, index) => state.rowAt(index));

function assert(holds, message) {
  if (!holds) throw new Error(message);
}

/** Replays the splices on the earlier rows: each row that stayed must be where they say. */
function checkSplices(before, after) {
  const slots = rowsOf(before).map((row) => row?.id);
  for (const { index, removed, added } of after.splicesSince(before.version)) {
    assert(index >= 0 && index + removed <= slots.length, "a splice lies outside the list");
    slots.splice(index, removed, ...Array.from({ length: added }));
  }
  assert(slots.length === after.count, "the splices do not add up to the count");
  slots.forEach((id, index) => {
    const row = after.rowAt(index);
    assert(id === undefined || !row || row.id === id, `row ${id} moved with no splice`);
  });
}

async function simulate(kind, seed) {
  const random = seeded(seed);
  const keyset = kind !== "offset" && kind !== "page";
  const pageSize = random.int(3, 12);
  const server = createServer(random.int(0, 150), kind, {
    clamp: random.chance(0.3) ? random.int(2, 6) : Infinity,
    total: kind === "seek" || random.chance(0.6),
    step: 1000,
  });
  const throughout = new Set(server.items.map((item) => item.id));
  const pager = createPager({
    source: server.source,
    pageSize,
    onEvent: (event) =>
      TRACE &&
      log.push(
        `  ${Object.values(event)
          .map((part) => JSON.stringify(part))
          .join(" ")}`,
      ),
    maxItems: random.chance(0.6) ? random.int(10, 50) : undefined,
    start: keyset && kind !== "keyset" && random.chance(0.3) ? "end" : "start",
    sort: [{ field: "id", direction: "asc" }],
  });
  const saves = [];
  const likes = new Set();
  const local = new Set();
  const faults = [];
  const log = [];
  server.manual = true;

  let lastPicture = "";
  let previous = pager.state;
  let previousRows = rowsOf(previous);
  function checkState() {
    const { state } = pager;
    const rows = rowsOf(state);
    const loaded = rows.filter(Boolean);
    const picture =
      TRACE &&
      rows
        .map((row) => (row ? row.key / 1000 : "_"))
        .join(" ")
        .replace(/(_ ){3,}/g, (run) => `_x${run.length / 2} `);
    if (TRACE) {
      let t = "";
      each(
        insidesOf(pager).core.list.tree,
        ({ segment: s }) =>
          (t += `[${s.previous?.id / 1000 || ""}<${s.rows ? s.rows.map((r) => r.key / 1000).join(" ") : "_" + s.count}${s.doubted ? "?" : ""}>${s.next?.id / 1000 || ""}]`),
      );
      if (t !== globalThis.T) log.push("SEG " + (globalThis.T = t));
    } //DEBUG
    if (picture !== lastPicture) log.push(`    ${(lastPicture = picture)}`);
    assert(new Set(loaded.map((row) => row.key)).size === loaded.length, "a key shows twice");
    rows.forEach((row, index) => assert(!row || state.indexOf(row.key) === index, "indexOf is wrong"));
    for (const { item } of loaded) {
      assert(item.name.includes(state.query.search) || local.has(item.id), "a row of another query shows");
      assert(!likes.has(item.id) || item.liked, "a like flickered off");
    }
    if (state.listId === previous.listId) checkSplices(previous, state);
    assert(
      rowsOf(previous).every((row, index) => row === previousRows[index]),
      "an old state changed",
    );
    [previous, previousRows] = [state, rows];
  }
  pager.subscribe(() => {
    try {
      checkState();
    } catch (fault) {
      faults.push(fault);
    }
  });

  const anyId = () => random.pick(server.items)?.id;
  const shownId = () => random.pick(pager.state.items.filter((item) => !local.has(item.id)))?.id;
  const newItem = () => {
    const id = random.int(-5, 155) * 1000 + random.int(1, 999);
    return local.has(id) || server.items.some((item) => item.id === id)
      ? newItem()
      : { id, name: `item ${id}` };
  };
  const removeOnServer = (id) => (throughout.delete(id), server.remove(id));
  const save = (act, undo) => () =>
    new Promise((resolve, reject) => saves.push({ act, undo, resolve, reject }));
  let place = 0;

  function settleSave(fails) {
    const [{ act, undo, resolve, reject }] = saves.splice(random.int(0, saves.length - 1), 1);
    if (fails) return (undo?.(), reject(new Error("Refused.")));
    act();
    resolve();
  }

  const take = () => server.pending.splice(random.int(0, server.pending.length - 1), 1)[0];
  const actions = {
    answer: [30, () => take()?.answer()],
    serve: [6, () => random.pick(server.pending)?.serve()],
    fail: [1.5, () => take()?.fail(new Error("Down."))],
    retry: [3, () => pager.retry()],
    next: [5, () => pager.loadNext()],
    previous: [2, () => pager.loadPrevious()],
    scroll: [
      10,
      () =>
        pager.show(
          (place = Math.max(0, Math.min(pager.state.count, place + random.int(-8, 12)))),
          place + random.int(0, 8),
        ),
    ],
    jump: [3, () => pager.show((place = random.int(0, pager.state.count)), place + random.int(0, 8))],
    refresh: [
      2,
      () => pager.refresh({ mode: random.pick(["revalidate", "revalidate", "restart", "newer"]) }),
    ],
    showNewer: [1, () => pager.showNewer()],
    search: [1, () => pager.setQuery({ search: random.pick(["", "", "1", "2"]) })],
    locate: [1, () => pager.locate(anyId() ?? 0)],
    cancel: [0.5, () => pager.cancel()],
    restore: [
      0.5,
      () => saves.length || pager.restore(pager.snapshot({ maxItems: random.pick([0, 20, 500]) })),
    ],
    serverInsert: [3, () => server.add(newItem())],
    serverRemove: [3, () => removeOnServer(anyId())],
    serverBurst: [0.5, () => Array.from({ length: random.int(5, 30) }, () => server.add(newItem()))],
    serverPurge: [
      0.5,
      () =>
        server.items
          .slice(random.int(0, 100))
          .slice(0, random.int(5, 30))
          .forEach((item) => removeOnServer(item.id)),
    ],
    like: [
      2,
      (id = shownId()) => {
        if (id === undefined || likes.has(id)) return;
        likes.add(id);
        const act = () => server.change(id, { liked: true });
        pager.update(id, (item) => ({ ...item, liked: true }), { save: save(act, () => likes.delete(id)) });
      },
    ],
    remove: [
      2,
      (id = shownId()) => id === undefined || pager.remove(id, { save: save(() => removeOnServer(id)) }),
    ],
    insert: [
      1.5,
      (item = newItem()) => {
        local.add(item.id);
        pager.insert(item, { at: "sorted", save: save(() => server.add(item)) });
      },
    ],
    saved: [5, () => saves.length && settleSave(random.chance(0.3))],
  };
  const weights = Object.entries(actions);
  const sum = weights.reduce((all, [, [weight]]) => all + weight, 0);

  /** Reads the whole list from the top, a screen at a time, and returns the ids that were seen. */
  async function read() {
    const seen = [];
    for (
      let turn = 0;
      pager.state.rowAt(0) === undefined || pager.state.previous.status !== "end" || turn < 2;
      turn++
    ) {
      assert(turn < 200, "the top is never reached");
      await pager.show(0, 3);
      await drain();
      if (pager.state.empty) return seen;
    }
    for (let index = 0, turn = 0; ; turn++) {
      assert(turn < 1000, "the end is never reached");
      await pager.show(index, index + 3);
      await drain();
      assert(!pager.state.error, `reading failed: ${pager.state.error?.message}`);
      const { state } = pager;
      const known = seen.findLast((id) => !local.has(id) && state.indexOf(id) >= 0);
      if (known !== undefined && Math.abs(state.indexOf(known) - index) > 1) index = state.indexOf(known);
      else {
        for (const row of rowsOf(state).slice(Math.max(0, index - 1), index + 4))
          if (row && !seen.includes(row.key)) seen.push(row.key);
        if (index + 3 >= state.count - 1 && state.next.status === "end") return seen;
        index = Math.min(index + 2, state.count - 1);
      }
    }
  }

  const inOrder = (ids) => ids.every((id, at) => !at || ids[at - 1] < id);
  try {
    for (let turn = 0; turn < 150; turn++) {
      let roll = random.next() * sum;
      const [name, [, act]] = weights.find(([, [weight]]) => (roll -= weight) < 0);
      log.push(name);
      act();
      await drain();
      if (faults.length) throw faults[0];
      const present = new Set(server.items.map((item) => item.id));
      const steady = pager.state.items
        .map((item) => item.id)
        .filter((id) => present.has(id) && !local.has(id));
      // An index says nothing of order once the server has changed, until the runs meet.
      if (kind === "keyset" || kind === "both") assert(inOrder(steady), "the order is broken");
    }

    log.push("calm");
    server.manual = false;
    while (saves.length) settleSave(false);
    for (const pending of server.pending.splice(0)) pending.answer();
    await drain();
    await pager.retry();
    const expected = server.matching(pager.state.query.search).map((item) => item.id);
    const first = await read();
    if (keyset) expect(expected.filter((id) => throughout.has(id) && !first.includes(id))).toEqual([]);

    log.push("last refresh");
    await pager.show(0, 3);
    await pager.refresh();
    const last = await read();
    expect(
      expected.filter((id) => !last.includes(id)),
      "missed",
    ).toEqual([]);
    expect(
      last.filter((id) => !expected.includes(id)),
      "stale",
    ).toEqual([]);
    expect(last).toEqual(expected);
    if (faults.length) throw faults[0];
  } catch (fault) {
    if (TRACE) console.log(`pageSize ${pageSize}\n${log.join("\n")}`);
    return `seed ${seed}: ${fault.message}`;
  } finally {
    pager.dispose();
  }
}

test.each(["keyset", "both", "seek", "offset", "page"])(
  "against a changing %s server no row shows twice, out of order, stale or not at all",
  async (kind) => {
    const faults = [];
    for (let seed = FIRST; seed < FIRST + SEEDS; seed++) faults.push((await simulate(kind, seed)) ?? []);
    expect(faults.flat()).toEqual([]);
  },
  SEEDS * 500 + 60_000,
);
