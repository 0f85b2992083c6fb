import { prerender } from "unspool/prerender";
import { problem } from "../shell/problem.js";
import { showTotal } from "./total.js";

/** Answers with a page whose list already holds its rows, read from `api` with no trip over the network. */
export async function withRows(c, page, api) {
  const { html, status, errors } = await prerender(`${await page}`, {
    url: c.req.url,
    fetch: api,
    nonce: c.get("secureHeadersNonce"),
    preventFlash: true,
    finish: (document) => showTotal(document, document.querySelector("unspool-list").pager.state),
  });
  if (status === 404) return problem(c, 404, "This list has no such page.");
  if (status === 400) return problem(c, 400, errors[0].message);
  for (const error of errors) console.error(error);
  return c.html(html, status);
}
