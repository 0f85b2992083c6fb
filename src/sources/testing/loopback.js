import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** Serves `listener` on loopback until the test ends. Resolves to the origin. */
export async function serve(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}
