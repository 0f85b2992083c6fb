import { serve } from "@hono/node-server";
import { createApp } from "./app.js";
import { loadAssets } from "./assets.js";
import { openDatabase } from "./database.js";
import { readPort } from "./port.js";

const hostname = "127.0.0.1";
const port = readPort();

function quit(message) {
  console.error(message);
  process.exit(1);
}

const assets = await loadAssets();
const database = await openDatabase().catch((error) => quit(error.message));
const { fetch } = createApp({ ...database, assets });

serve({ fetch, hostname, port }, (address) => {
  console.log(`The Unspool demo is at http://${hostname}:${address.port}/`);
}).on("error", (error) => {
  const cause = error.code === "EADDRINUSE" ? "is already in use" : `cannot be used (${error.code})`;
  quit(`Port ${port} ${cause}. Choose another, as in: PORT=${port === 3001 ? 3002 : 3001} npm start`);
});
