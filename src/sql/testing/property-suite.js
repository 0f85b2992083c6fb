import { sqlSource } from "unspool/sql";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support/random.js";
import { seedsFor } from "./databases.js";
import { expectBothWays, ids, load, plainOrder, walk } from "./walk.js";

const TYPES = [
  ["integer", ["-1", "0", "2", "10"]],
  ["bigint", ["9007199254740992", "9007199254740993", "-9007199254740993"]],
  ["double precision", ["0.3", "0.30000000000000004", "-1e300", "2"]],
  ["numeric", ["1.0", "1.00", "1.5", "10"]],
  ["text", ["'a'", "'B'", "''", "'é,'", "'10'"]],
  ["boolean", ["true", "false"]],
  ["timestamp", ["'2024-01-01 00:00:00.000001'", "'2024-01-01 00:00:00.000002'", "'1999-12-31 00:00:00'"]],
  ["uuid", ["'aaaaaaaa-0000-0000-0000-000000000001'", "'bbbbbbbb-0000-0000-0000-000000000002'"]],
];
const SIGNS = { eq: "=", ne: "<>", gt: ">", gte: ">=", lt: "<", lte: "<=" };
const ROWS = 40;

async function randomList(engine, random) {
  const columns = ["a", "b", "c"].map((name) => {
    const [type, values] = random.pick(TYPES);
    const required = random.chance(0.3);
    const value = () => (!required && random.chance(0.3) ? "null" : random.pick(values));
    return { name, values, value, declared: `${name} ${type} ${required ? "not null" : ""}` };
  });
  const row = (id) => [id, ...columns.map(({ value }) => value())].join();
  const rows = Array.from({ length: ROWS }, (_, n) => row(2 * n));
  const table = await engine.table(
    `id integer primary key, ${columns.map(({ declared }) => declared)}`,
    rows,
  );

  const fields = columns.map(({ name }) => name).slice(random.int(0, 2));
  const sort = fields.map((name) => random.pick(["", "-"]) + name).join();
  if (random.chance(0.6)) {
    await engine.run(
      `create index ${table}_index on ${table} (${sort.replace(/-(\w)/g, "$1 desc")}, id ${/-\w$/.test(sort) ? "desc" : ""})`,
    );
  }
  const filters = [];
  let where = "1 = 1";
  while (filters.length < 3 && random.chance(0.4)) {
    const { name, values } = random.pick(columns);
    const [op, value] = [random.pick(Object.keys(SIGNS)), random.pick(values)];
    filters.push({ field: name, op, value: value.replaceAll("'", "") });
    where += ` and (${name} ${SIGNS[op]} ${value} ${op === "ne" ? `or ${name} is null` : ""})`;
  }
  const source = sqlSource(engine.db.selectFrom(table).select("id"), { fields: ["a", "b", "c"] });
  const options = { sort, filters, size: random.int(1, 12) };
  return { table, source, options, row, expected: () => plainOrder(engine, table, sort, where) };
}

export function propertySuite(engine) {
  test.each(seedsFor(engine))(
    "a random list agrees with one ORDER BY, also under writes (seed %i)",
    async (seed) => {
      const random = seeded(seed + engine.name.length * 1000);
      const { table, source, options, row, expected } = await randomList(engine, random);
      const order = await expected();
      await expectBothWays(source, options, order);

      const index = random.int(0, Math.max(0, order.length - 1));
      const at = await load(source, { ...options, position: { kind: "index", index } });
      expect([ids(at.items), at.index]).toEqual([order.slice(index, index + options.size), index]);
      const around = await load(source, { ...options, position: { kind: "around", key: order[index] ?? 0 } });
      const first = Math.max(0, index - Math.floor(options.size / 2));
      expect([ids(around.items), around.index]).toEqual([order.slice(first, first + options.size), first]);

      let added = 1;
      for (const backwards of [false, true]) {
        const before = await expected();
        async function between() {
          if (!random.chance(0.5)) return;
          await engine.run(`insert into ${table} values (${row((added += 2))})`);
          await engine.run(`delete from ${table} where id = ${random.int(0, 2 * ROWS)}`);
        }
        const seen = ids(await walk(source, { ...options, backwards, between }));
        const after = await expected();
        const lasted = (id) => before.includes(id) && after.includes(id);
        expect(new Set(seen).size).toBe(seen.length);
        expect(seen.filter(lasted)).toEqual(after.filter(lasted));
        expect(seen.filter((id) => after.includes(id))).toEqual(after.filter((id) => seen.includes(id)));
      }
    },
  );
}
