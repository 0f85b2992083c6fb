// Replays recorded HTTP conventions against fromUrl. The format is described beside the data.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { fromUrl, unspool } from "../../dist/index.js";

function requestKey(address) {
  const url = new URL(address);
  const params = [...url.searchParams].map((pair) => JSON.stringify(pair)).sort();
  return `${url.origin}${url.pathname} ${params}`;
}

const readId = (item, path) => item[path] ?? path.split(".").reduce((part, key) => part?.[key], item);

/** Resolves to what went wrong, or to undefined. */
async function replay({ start, exchanges, ids, idPath, total, error }, options) {
  const replies = new Map(exchanges.map((exchange) => [requestKey(exchange.url), exchange]));
  const strays = [];
  async function fetch(url) {
    const reply = replies.get(requestKey(url));
    if (reply) return new Response(JSON.stringify(reply.body), reply);
    strays.push(url);
    throw new Error("Not recorded.");
  }
  // A new source for each page, and cursors through JSON: nothing may depend on what a source remembers.
  const source = {
    load: (request) =>
      fromUrl(start, { ...options, fetch }).load({
        ...request,
        position: JSON.parse(JSON.stringify(request.position)),
      }),
  };

  const found = [];
  let reported;
  let failure;
  try {
    const onPage = (page) => (reported = page.total ?? reported);
    for await (const item of unspool(source, { onPage })) found.push(readId(item, idPath));
  } catch (thrown) {
    failure = thrown;
  }
  if (strays.length) return `asked for ${strays[0]}`;
  if (failure && !error) return `failed: ${failure.message}`;
  if (error && failure?.name !== "PagingError") return `did not fail with "${error}"`;
  if (!isDeepStrictEqual(found, ids)) return `gave ${found}, not ${ids}`;
  if (total !== null && reported !== total) return `reported the total ${reported}, not ${total}`;
  if (error || options?.paging) return undefined;

  const pinned = (await fromUrl(start, { ...options, fetch }).inspect()).options;
  const problem = pinned.paging && (await replay({ start, exchanges, ids, idPath, total }, pinned));
  return problem && `with ${JSON.stringify(pinned)} from inspect(), ${problem}`;
}

export async function run(folder) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  let failed = 0;
  for (const file of files) {
    const recorded = JSON.parse(readFileSync(join(folder, file), "utf8"));
    const problem = await replay(recorded, recorded.needs);
    if (!problem) continue;
    failed++;
    console.error(`${file}: ${problem}`);
  }
  return { passed: files.length - failed, failed };
}
