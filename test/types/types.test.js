import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bin } from "../../scripts/install.js";

test("every *.test-d file holds", () => {
  const project = fileURLToPath(new URL("tsconfig.json", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [bin("typescript", "tsc"), "-p", project], {
    encoding: "utf8",
  });
  expect([stdout, status]).toEqual(["", 0]);
});
