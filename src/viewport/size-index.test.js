// The size index is arithmetic with no public face of its own, so it is compared with its model directly.
import { expect, test } from "vitest";
import { seeded } from "../../test/support/random.js";
import { createSizeIndex } from "./size-index.js";

const LINES = 900;

test.each([1, 2, 3, 4, 5, 6])("measuring and splicing agree with a plain array, seed %i", (seed) => {
  const random = seeded(seed);
  const index = createSizeIndex(50);
  const model = Array.from({ length: 5 * LINES });

  for (let step = 0; step < 150; step++) {
    const line = random.int(0, LINES);
    const count = random.int(1, random.pick([3, 200]));
    const action = random.pick(["down", "down", "up", "up", "insert", "remove", "estimate"]);
    if (action === "estimate") index.estimate = random.int(8, 200);
    else if (action === "insert") {
      index.splice(line, count);
      model.splice(line, 0, ...Array.from({ length: count }));
    } else if (action === "remove") {
      index.splice(line, -count);
      model.push(...model.splice(line, count).map(() => undefined));
    } else {
      for (let n = 0; n < count; n++) {
        const at = action === "down" ? line + n : Math.max(line - n, 0);
        index.set(at, (model[at] = random.chance(0.05) ? 0 : random.int(1, 800) / 4));
      }
    }

    const wrong = [];
    let offset = 0;
    for (let at = 0; at < LINES; at++) {
      const size = model[at] ?? index.estimate;
      const covers = !size || (index.lineAt(offset) === at && index.lineAt(offset + size - 0.125) === at);
      if (index.offsetOf(at) !== offset || index.sizeOf(at) !== size || !covers) wrong.push(at);
      offset += size;
    }
    expect(wrong, `after step ${step}, ${action}`).toEqual([]);
    const known = model.filter((size) => size !== undefined);
    expect(index.mean()).toBe(known.reduce((sum, size) => sum + size, 0) / known.length);
  }
});

test("positions past 2^32 are exact", () => {
  const index = createSizeIndex(80);
  index.set(99_999_998, 41.5);
  expect(index.offsetOf(99_999_999)).toBe(99_999_998 * 80 + 41.5);
  expect(index.lineAt(99_999_998 * 80 + 41.5)).toBe(99_999_999);
});

test("far measurements are forgotten, so that memory is bounded", () => {
  const index = createSizeIndex(80);
  for (let line = 0; line < 5000; line++) index.set(line * 1000, 30);
  expect([index.sizeOf(0), index.sizeOf(4_999_000)]).toEqual([80, 30]);
});
