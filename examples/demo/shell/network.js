import { getCookie } from "hono/cookie";
import { setTimeout as sleep } from "node:timers/promises";
import { problem } from "./problem.js";

const DELAY = 1500;

/** Obeys the header's "Network" switch. It lives in a cookie, so it touches one browser only. */
export async function slowOrFailing(c, next) {
  // An EventSource never reconnects after an error status.
  const mode = c.req.header("accept") === "text/event-stream" ? "normal" : getCookie(c, "network");
  if (mode === "failing") return problem(c, 503, "The Network switch is set to Failing.");
  if (mode === "slow") await sleep(DELAY);
  await next();
}
