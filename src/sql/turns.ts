/** How long a series of statements may keep the process from other work, in milliseconds. */
export const TURN = 15;

/**
 * Await the returned function between statements. A synchronous driver's promises never reach the event
 * loop, so without it no timer would fire and no other request be served.
 */
export function takeTurns(): () => Promise<void> {
  let began = performance.now();
  return async () => {
    if (performance.now() - began < TURN) return;
    await new Promise((resolve) => setTimeout(resolve));
    began = performance.now();
  };
}
