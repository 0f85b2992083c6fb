import { fromGraphQL, fromHtml, fromUrl } from "unspool";
import { parseHTML } from "unspool/dom";
import { expect, test } from "vitest";
import { serve } from "../testing/loopback.js";
import { collect, fakeFetch, load, rows } from "../testing/requests.js";

const secrets = { headers: { authorization: "Bearer hush", "x-api-key": "hush" }, credentials: "include" };
const redirect = (response, location, status = 302) => response.writeHead(status, { location }).end();

/** Two servers. `answer` serves the first; the second records all that reaches it. */
async function twoOrigins(answer) {
  const received = [];
  const other = await serve(async (request, response) => {
    received.push(JSON.stringify([request.url, request.headers, (await request.toArray()).join()]));
    response.end(JSON.stringify({ items: rows(1, 3), next: null }));
  });
  const home = await serve((request, response) => answer(response, other, request));
  return { home, other, received };
}

const ways = [
  [
    "a link in the body",
    (response, other) => response.end(JSON.stringify({ items: rows(2), next: `${other}/2` })),
  ],
  [
    "a Link header",
    (response, other) =>
      response.setHeader("link", `<${other.slice(5)}/2>; rel=next`).end(JSON.stringify({ items: rows(2) })),
  ],
  ...[301, 302, 303, 307, 308].map((status) => [
    `a ${status}`,
    (response, other) => redirect(response, other, status),
  ]),
];

test.each(ways)(
  "%s to another origin is refused, or if allowed is followed with no secrets",
  async (_, answer) => {
    const { home, other, received } = await twoOrigins(answer);
    const options = { ...secrets, body: { key: "hush" } };
    await expect(collect(fromUrl(`${home}/?key=hush`, options))).rejects.toThrow(`{ origins: ["${other}"] }`);
    expect(received).toEqual([]);

    expect(await collect(fromUrl(`${home}/?key=hush`, { ...options, origins: [other] }))).toContainEqual({
      id: 3,
    });
    expect(received).toEqual([expect.not.stringContaining("hush")]);
  },
);

test("fromGraphQL and fromHtml refuse such a redirect too", async () => {
  const { home, received } = await twoOrigins((response, other) => redirect(response, other, 307));
  const sources = [
    fromGraphQL(home, { ...secrets, query: "query ($after: String) { a(after: $after) { nodes { id } } }" }),
    fromHtml(home, { ...secrets, items: "li", parser: parseHTML }),
  ];
  for (const source of sources) await expect(load(source)).rejects.toThrow("cross-origin");
  expect(received).toEqual([]);
});

test("a redirect within the origin keeps the headers, and links resolve from where it led", async () => {
  const { home } = await twoOrigins((response, _, { url, headers }) => {
    if (url === "/old") return redirect(response, "/v2/rows");
    const pages = { "/v2/rows": { items: rows(2), next: "./rest" }, "/v2/rest": { items: rows(1, 3) } };
    response.end(JSON.stringify(headers["x-api-key"] && pages[url]));
  });
  expect(await collect(fromUrl(`${home}/old`, secrets))).toEqual(rows(3));
});

test("a loop of redirects is an error", async () => {
  const { home } = await twoOrigins((response) => redirect(response, "/"));
  await expect(load(fromUrl(home))).rejects.toThrow("redirects more than 10 times");
});

test.each([
  "http://api.test/2",
  "https://api.test:8443/2",
  "https://api.test.other.test/2",
  "https://api.test@other.test/2",
  "/\\other.test/2",
])("%s is another origin than https://api.test, in a link or in a stored cursor", async (url) => {
  const fetch = fakeFetch(() => ({ items: rows(2), next_url: url }));
  const source = fromUrl("https://api.test/", { ...secrets, fetch });
  await expect(collect(source)).rejects.toThrow("cross-origin");
  await expect(collect(source, { cursor: { v: 1, url, convention: { paging: "link" } } })).rejects.toThrow(
    "cross-origin",
  );
  expect(fetch.urls).toEqual(["https://api.test/"]);
});

test("rebaseLinks mends the links of a server behind a proxy", async () => {
  const fetch = fakeFetch(({ search }) =>
    search ? { items: rows(1, 3) } : { items: rows(2), next: "http://app.test:8000/rows?part=2" },
  );
  expect(await collect(fromUrl("https://api.test/rows", { fetch, rebaseLinks: true }))).toEqual(rows(3));
  expect(fetch.urls[1]).toBe("https://api.test/rows?part=2");
});
