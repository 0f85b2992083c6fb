// Keeps two commands from installing or building over each other.
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Process ids are reused, so a lock this old is abandoned whoever seems to hold it. */
const LONGEST_HOLD = 10 * 60_000;

function isHeld(file) {
  try {
    const age = Date.now() - statSync(file).mtimeMs;
    const pid = Number(readFileSync(file, "utf8"));
    // An empty file is one that its owner is about to write.
    if (!pid) return age < 1000;
    return age < LONGEST_HOLD && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

function take(file) {
  try {
    writeFileSync(file, `${process.pid}`, { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    if (!isHeld(file)) rmSync(file, { force: true });
    return false;
  }
}

/** Runs `work` once no living process holds `file`. */
export async function withLock(file, work) {
  for (let tries = 0; !take(file); tries++) {
    if (tries === 20) console.log(`Waiting for another start to finish building (it holds ${file})…`);
    await sleep(100);
  }
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}
