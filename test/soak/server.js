// An API whose rows keep changing, and which fails one request in five.
import { json } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { fromArray } from "unspool";
import { pageHandler } from "unspool/server";

const ROWS = 5000;

const FAILURES = [
  (response) => response.writeHead(500).end("Broken"),
  (response) => response.writeHead(503, { "content-type": "text/html" }).end("<h1>Try later</h1>"),
  (response) => response.writeHead(200, { "content-type": "application/json" }).end('{"unspool":1,"ite'),
  // After the headers, since a browser quietly repeats a request that got no byte back.
  (response) => response.writeHead(200, { "content-length": 99 }).write("{", () => response.destroy()),
];

/** `handle` is for `servePage`. `random` returns a number from 0 up to 1. */
export function createApi(random) {
  const below = (limit) => Math.floor(random() * limit);
  const rowOf = (id) => ({ id, name: `Row ${below(10_000)}`, height: 24 + below(50) });
  let rows = Array.from({ length: ROWS }, (_, id) => rowOf(id));
  let nextId = ROWS;
  const source = fromArray(() => rows, { search: ["name"] });
  const pages = pageHandler(source, { secret: "s".repeat(32) });
  const counts = { requests: 0, failures: 0 };

  async function answer(request, url, sent) {
    const id = Number(url.pathname.split("/")[3]);
    if (request.method === "GET") return (await pages(new Request(url))).text();
    let row = sent;
    if (request.method === "POST") rows = [(row = { ...sent, id: nextId++ }), ...rows];
    if (request.method === "PUT") rows = rows.map((old) => (old.id === id ? row : old));
    if (request.method === "DELETE") rows = rows.filter((old) => old.id !== id);
    return JSON.stringify(row);
  }

  async function handle(request, response, url) {
    if (!url.pathname.startsWith("/api/")) return false;
    const sent = request.method === "GET" ? undefined : await json(request);
    counts.requests++;
    // Someone else removes a row and adds another.
    if (random() < 0.1)
      rows = rows.toSpliced(below(rows.length), 1).toSpliced(below(ROWS), 0, rowOf(nextId++));
    await delay(below(random() < 0.05 ? 600 : 40));
    if (random() < 0.2) {
      counts.failures++;
      FAILURES[below(FAILURES.length)](response);
    } else
      response.writeHead(200, { "content-type": "application/json" }).end(await answer(request, url, sent));
    return true;
  }

  return { handle, counts };
}
