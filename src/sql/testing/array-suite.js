import { fromArray } from "unspool";
import { sqlSource } from "unspool/sql";
import { beforeAll, describe, expect, test } from "vitest";
import { seeded } from "../../../test/support/random.js";
import { seedsFor } from "./databases.js";
import { ids, walk } from "./walk.js";

const VALUES = {
  n: [-1, 0, 2, 10],
  price: [0.5, 2, 10.25],
  name: ["", "10", "9", "Oslo", "oslo", "Øre", "øRE", "a_b", "Straße"],
  tags: [[], ["a"], ["a", "B"], ["b", "c,d"]],
};
const COMPARING = "eq ne gt gte lt lte in notIn isNull notNull".split(" ");
const OPERATORS = {
  n: [...COMPARING, "contains"],
  price: COMPARING,
  name: [...COMPARING, "contains", "like"],
  tags: ["has", "hasAny", "isNull"],
};
const PATTERNS = ["%o", "_re", "%SS%", "a\\_%", "%"];
const options = { fields: Object.keys(VALUES), search: ["name", "n"] };

function randomFilter(random, field, op) {
  function value() {
    const one = random.pick(VALUES[field].flat());
    return random.chance(0.5) ? String(one) : one;
  }
  if (op.endsWith("Null")) return { field, op };
  if (op === "like") return { field, op, value: random.pick(PATTERNS) };
  if (op === "contains") return { field, op, value: value() };
  const orNull = () => (random.chance(0.1) ? null : value());
  return {
    field,
    op,
    value: /^(in|notIn|hasAny)$/.test(op) ? Array.from({ length: random.int(0, 3) }, orNull) : orNull(),
  };
}

export function arraySuite(engine) {
  const { postgres } = engine;

  describe("beside fromArray", () => {
    let source;
    let model;
    async function expectSame(query) {
      const found = async (from) => ids(await walk(from, { size: 25, ...query }));
      expect(await found(source), JSON.stringify(query)).toEqual(await found(model));
    }

    beforeAll(async () => {
      const random = seeded(1);
      const items = Array.from({ length: 60 }, (_, id) => {
        const pairs = Object.entries(VALUES).map(([field, values]) => [
          field,
          random.pick([null, ...values]),
        ]);
        return { id, ...Object.fromEntries(pairs) };
      });
      const table = await engine.table(
        `id integer primary key, n integer, price double precision, name text ${postgres ? 'collate "C"' : ""}, tags json`,
      );
      const rows = items.map((item) => ({ ...item, tags: item.tags && JSON.stringify(item.tags) }));
      await engine.db.insertInto(table).values(rows).execute();
      source = sqlSource(engine.db.selectFrom(table).select("id"), { ...options, total: "none" });
      model = fromArray(items, options);
    });

    test.each(Object.entries(OPERATORS))(
      "every operator on the field %s keeps the same rows",
      async (field, ops) => {
        const random = seeded(2);
        for (const op of [...ops, ...ops, ...ops])
          await expectSame({ filters: [randomFilter(random, field, op)] });
      },
    );

    test(
      "random sorts, filters and searches give the same rows in the same order",
      { timeout: 600_000 },
      async () => {
        for (const seed of seedsFor(engine)) {
          const random = seeded(seed);
          const some = (most, create) => Array.from({ length: random.int(0, most) }, create);
          const filters = some(2, () => {
            const [field, ops] = random.pick(Object.entries(OPERATORS));
            return randomFilter(random, field, random.pick(ops));
          });
          const sort = some(3, () => random.pick(["", "-"]) + random.pick(["n", "price", "name"])).join();
          const search = random.pick(["", "", "", "ØR", "ss", "_", "1"]);
          await expectSame({ filters, sort, search, backwards: random.chance(0.5) });
        }
      },
    );
  });
}
