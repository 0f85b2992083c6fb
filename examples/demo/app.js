import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { csrf } from "hono/csrf";
import { HTTPException } from "hono/http-exception";
import { NONCE, secureHeaders } from "hono/secure-headers";
import chat from "./chat/routes.js";
import cities from "./cities/routes.js";
import grid from "./grid/routes.js";
import huge from "./huge/routes.js";
import { canonicalAddress } from "./shell/canonical.js";
import { slowOrFailing } from "./shell/network.js";
import { problem } from "./shell/problem.js";
import shell from "./shell/routes.js";
import table from "./table/routes.js";

const PAGES = [shell, cities, huge, grid, chat, table];
const MAX_BODY = 1024 * 1024;

const contentSecurityPolicy = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'", NONCE],
  styleSrc: ["'self'", NONCE],
  imgSrc: ["'self'"],
  connectSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

/** `services` is `{ db, secret, assets }`. */
export function createApp(services) {
  const app = new Hono();
  app.use(secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }), canonicalAddress);
  app.use("/api/*", csrf(), slowOrFailing);
  app.use("/api/*", bodyLimit({ maxSize: MAX_BODY, onError: (c) => problem(c, 413, "Send at most 1 MB.") }));
  app.use((c, next) => (c.set("assets", services.assets), next()));
  for (const routes of PAGES) app.route("/", routes(services));

  app.notFound((c) => problem(c, 404, "There is nothing at this address."));
  app.onError((error, c) => {
    if (error instanceof HTTPException) return error.getResponse();
    console.error(error);
    return problem(c, 500, "Something went wrong on the server. Its log has the cause.");
  });
  return app;
}
