import { createPager } from "unspool";
import { expect, test } from "vitest";
import { seeded } from "../../test/support/random.js";
import { assert, readAll, watch } from "./testing/invariants.js";
import { createServer, drain } from "./testing/server.js";

// MODEL_SEEDS=5000 runs many more, and MODEL_FIRST names the seed to begin with.
const FIRST = Number(process.env.MODEL_FIRST ?? 1);
const SEEDS = Number(process.env.MODEL_SEEDS ?? 80);
const TURNS = 150;
const MAX_REQUESTS = 2000;

const inOrder = (ids) => ids.every((id, at) => !at || ids[at - 1] < id);

async function simulate(kind, seed) {
  const random = seeded(seed);
  const keyset = kind !== "offset" && kind !== "page";
  const server = createServer(random.int(0, 150), kind, {
    clamp: random.chance(0.3) ? random.int(2, 6) : Infinity,
    total: kind === "seek" || random.chance(0.6),
    step: 1000,
  });
  server.manual = true;
  const throughout = new Set(server.items.map((item) => item.id));
  const [likes, removed, local] = [new Set(), new Set(), new Set()];
  const saves = [];
  // In some runs no row comes or goes, so that indexes are as good as cursors.
  const churn = Number(random.chance(0.85));
  let [generation, place] = [0, 0];

  /** Marks the items of a reply to an earlier generation, whether or not its request was aborted. */
  async function load(request) {
    const asked = generation;
    if (server.requests.length > MAX_REQUESTS) {
      faults.push(new Error("the requests never stop"));
      throw faults.at(-1);
    }
    const page = await server.source.load(request);
    return asked === generation
      ? page
      : { ...page, items: page.items.map((item) => ({ ...item, late: true })) };
  }

  const pager = createPager({
    source: { ...server.source, load },
    pageSize: random.int(3, 12),
    maxItems: random.chance(0.6) ? random.int(10, 50) : undefined,
    start: keyset && kind !== "keyset" && random.chance(0.3) ? "end" : "start",
    sort: [{ field: "id", direction: "asc" }],
  });
  const faults = watch(pager, (item, { query }) => {
    assert(!item.late, "a reply to an earlier generation shows");
    assert(item.name.includes(query.search) || local.has(item.id), "a row of another query shows");
    assert(!likes.has(item.id) || item.liked, "a like flickered off");
    assert(!removed.has(item.id), "a removed row came back");
  });

  const anyId = () => random.pick(server.items)?.id;
  const shownId = () => random.pick(pager.state.items.filter((item) => !local.has(item.id)))?.id;
  const removeOnServer = (id) => (throughout.delete(id), server.remove(id));
  const takeAny = (from) => from.splice(random.int(0, from.length - 1), 1)[0];
  const save = (act, undo) => () =>
    new Promise((resolve, reject) => saves.push({ act, undo, resolve, reject }));
  const showFrom = (index) => pager.show((place = index), place + random.int(0, 8));

  const used = new Set();
  function newItem() {
    const id = random.int(-5, 155) * 1000 + random.int(1, 999);
    if (used.has(id)) return newItem();
    used.add(id);
    return { id, name: `item ${id}` };
  }

  function settleSave(fails) {
    const { act, undo, resolve, reject } = takeAny(saves);
    if (fails) return (undo(), reject(new Error("Refused.")));
    act();
    resolve();
  }

  function refresh(mode = random.pick(["revalidate", "revalidate", "restart", "newer"])) {
    if (mode !== "newer") generation++;
    pager.refresh({ mode });
  }

  function search(text = random.pick(["", "", "1", "2"])) {
    if (text !== pager.state.query.search) generation++;
    pager.setQuery({ search: text });
  }

  function like(id = shownId()) {
    if (id === undefined || likes.has(id)) return;
    likes.add(id);
    const act = () => server.change(id, { liked: true });
    pager.update(id, (item) => ({ ...item, liked: true }), { save: save(act, () => likes.delete(id)) });
  }

  function remove(id = shownId()) {
    if (id === undefined) return;
    removed.add(id);
    const act = () => removeOnServer(id);
    pager.remove(id, { save: save(act, () => removed.delete(id)) });
  }

  function insert(item = newItem()) {
    local.add(item.id);
    const act = () => server.add(item);
    pager.insert(item, { at: "sorted", save: save(act, () => removed.add(item.id)) });
  }

  function purge(from = random.int(0, 100)) {
    for (const { id } of server.items.slice(from, from + random.int(5, 30))) removeOnServer(id);
  }

  const actions = [
    [30, () => takeAny(server.pending)?.answer()],
    // The server reads its table now, and the reply travels on.
    [6, () => random.pick(server.pending)?.serve()],
    [1.5, () => takeAny(server.pending)?.fail(new Error("Down."))],
    [3, pager.retry],
    [5, pager.loadNext],
    [2, pager.loadPrevious],
    [10, () => showFrom(Math.max(0, Math.min(pager.state.count, place + random.int(-8, 12))))],
    [3, () => showFrom(random.int(0, pager.state.count))],
    [2, refresh],
    [1, pager.showNewer],
    [1, search],
    [1, () => pager.locate(anyId() ?? 0)],
    [0.5, () => (generation++, pager.cancel())],
    [0.5, () => pager.restore(pager.snapshot({ maxItems: random.pick([0, 20, 500]) }))],
    [2, like],
    [2 * churn, remove],
    [1.5 * churn, insert],
    [5, () => saves.length && settleSave(random.chance(0.3))],
    [3 * churn, () => server.add(newItem())],
    [3 * churn, () => removeOnServer(anyId())],
    [0.5 * churn, () => Array.from({ length: random.int(5, 30) }, () => server.add(newItem()))],
    [0.5 * churn, purge],
  ];
  const sum = actions.reduce((all, [weight]) => all + weight, 0);

  try {
    for (let turn = 0; turn < TURNS; turn++) {
      let roll = random.next() * sum;
      const [, act] = actions.find(([weight]) => (roll -= weight) < 0);
      act();
      await drain();
      if (faults.length) throw faults[0];
      const present = new Set(server.items.map((item) => item.id));
      const steady = pager.state.items.map((item) => item.id).filter((id) => present.has(id));
      // An index says nothing of order once the server has changed, until the runs meet.
      if (kind === "keyset" || kind === "both" || !churn) assert(inOrder(steady), "the order is broken");
    }

    server.manual = false;
    while (saves.length) settleSave(false);
    for (const pending of server.pending.splice(0)) pending.answer();
    await drain();
    await pager.retry();
    const expected = server.matching(pager.state.query.search).map((item) => item.id);
    const first = await readAll(pager, local);
    const missed = expected.filter((id) => throughout.has(id) && !first.includes(id));
    if (keyset || !churn) assert(!missed.length, `rows that were there throughout are missed: ${missed}`);

    await pager.show(0, 3);
    await pager.refresh();
    const last = await readAll(pager, local);
    const lost = expected.filter((id) => !last.includes(id));
    const stale = last.filter((id) => !expected.includes(id));
    assert(!lost.length, `after a refresh, rows are missed: ${lost}`);
    assert(!stale.length, `after a refresh, rows are stale: ${stale}`);
    assert(inOrder(last), "after a refresh, the order is broken");
    if (faults.length) throw faults[0];
  } catch (fault) {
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

test("a seek from an index that has shifted is not repeated without end", async () => {
  expect(await simulate("offset", 5290)).toBeUndefined();
});
