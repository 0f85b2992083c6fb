import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeApi, LISTING } from "./api-listing.js";

test("the public API is as listed", () => {
  expect(describeApi(), 'If the change is meant, run "npm run api"').toBe(readFileSync(LISTING, "utf8"));
});
