import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeApi, LISTING } from "./api-listing.js";

test("the public API is as listed", () => {
  expect(describeApi(), 'If the change is meant, run "npm run api"').toBe(readFileSync(LISTING, "utf8"));
});

test("the reference names every export", () => {
  const reference = readFileSync(new URL("../../docs/api.md", import.meta.url), "utf8");
  const names = readFileSync(LISTING, "utf8").match(/(?<=^ {2})\w+$/gm);
  expect(names).toContain("createPager");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(reference))).toEqual([]);
});
