import { buildSchema, graphql, GraphQLError, parse } from "graphql";
import { createPager, fromGraphQL } from "unspool";
import { expect, test } from "vitest";
import { z } from "zod";
import { serve } from "../testing/loopback.js";
import { after, before, collect, ids, load, rows } from "../testing/requests.js";

const schema = buildSchema(`
  type Post { id: Int!, secret: String }
  type Edge { cursor: String!, node: Post }
  type PageInfo { hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String }
  type Posts { edges: [Edge], nodes: [Post], pageInfo: PageInfo!, totalCount: Int! }
  type Query { viewer: Query, posts(first: Int, after: String, last: Int, before: String, search: String): Posts }
`);
const secret = () => Promise.reject(new GraphQLError("Slow down.", { extensions: { code: "RATE_LIMITED" } }));

/** Relay's algorithm, which answers false for the way that it was not asked to go. */
function posts({ first, after, last, before, search }) {
  if (first && last) throw new Error("Pass first or last, not both.");
  if (after === "old") throw new Error("Invalid cursor.");
  const all = rows(25).filter(({ id }) => `${id}`.includes(search ?? ""));
  const between = all.filter(({ id }) => id > (after ?? 0) && id < (before ?? Infinity));
  const nodes = (last ? between.slice(-last) : between.slice(0, first)).map((post) => ({ ...post, secret }));
  const edges = nodes.map((node) => ({ node, cursor: `${node.id}` }));
  const cut = nodes.length < between.length;
  const pageInfo = {
    hasNextPage: cut && !last,
    hasPreviousPage: cut && !first,
    startCursor: edges[0]?.cursor,
    endCursor: edges.at(-1)?.cursor,
  };
  return { nodes, edges, pageInfo, totalCount: all.length };
}

async function open(query, options) {
  const origin = await serve(async (request, response) => {
    const { query: source, variables: variableValues } = JSON.parse(Buffer.concat(await request.toArray()));
    const rootValue = { posts, viewer: { posts } };
    response.end(JSON.stringify(await graphql({ schema, source, variableValues, rootValue })));
  });
  return fromGraphQL(`${origin}/graphql`, { query, ...options });
}

const INFO = "pageInfo { hasNextPage hasPreviousPage startCursor endCursor }";
const forward = (selection) =>
  `query ($n: Int, $from: String, $search: String) { viewer { posts(first: $n, after: $from, search: $search) { ${selection} } } }`;
const bothWays = `query ($first: Int = 10, $after: String, $last: Int, $before: String) {
  posts(first: $first, after: $after, last: $last, before: $before) { nodes { id } totalCount ${INFO} }
}`;

test.each([
  ["nodes", forward(`nodes { id } ${INFO}`)],
  ["edges", forward(`edges { node { id } } ${INFO}`)],
  ["edges' cursors alone", forward("edges { cursor node { id } }")],
  ["a parsed document", parse(bothWays)],
])("pages through %s", async (_, query) => {
  expect(await collect(await open(query), { pageSize: 10, key: false })).toEqual(rows(25));
});

test("opens at the end, and goes both ways", async () => {
  const source = await open(bothWays);
  const last = await load(source, { kind: "end" });
  expect([ids(last), last.next, last.total]).toEqual([[23, 24, 25], null, 25]);
  const earlier = await load(source, before(last), { size: 30 });
  expect([earlier.items, earlier.previous]).toEqual([rows(22), null]);
  expect(ids(await load(source, after(earlier)))).toEqual([23, 24, 25]);
});

test("a search goes to $search, or wherever variables puts it", async () => {
  const query = forward(`nodes { id } totalCount ${INFO}`);
  expect(ids(await collect(await open(query), { search: "5", pageSize: 2 }))).toEqual([5, 15, 25]);
  const source = await open(query, { variables: ({ filters }) => ({ search: filters[0].value }) });
  const pager = createPager({ source, filters: [{ field: "id", op: "contains", value: "7" }] });
  await pager.loadNext();
  expect([ids(pager.state.items), pager.state.total, pager.state.next.status]).toEqual([[7, 17], 2, "end"]);
});

test("decodes each node", async () => {
  const page = await load(await open(bothWays, { decode: z.object({ id: z.number().max(2) }) }));
  expect(page).toMatchObject({ items: rows(2), invalid: [{ offset: 2 }] });
});

test("errors under status 200 are errors, even beside data", async () => {
  await expect(load(await open(forward("nodes { nme }")))).rejects.toMatchObject({
    message: expect.stringContaining('Cannot query field "nme"'),
    retryable: false,
  });
  await expect(load(await open(forward(`nodes { id secret } ${INFO}`)))).rejects.toMatchObject({
    kind: "rate-limit",
  });
  await expect(load(await open(bothWays), { kind: "after", cursor: "old" })).rejects.toMatchObject({
    kind: "cursor",
  });
});

test("a query that cannot be paged says what it lacks", async () => {
  await expect(load(await open("{ posts(first: 5) { nodes { id } } }"))).rejects.toThrow("after: $after");
  await expect(load(await open(forward("nodes { id }")))).rejects.toThrow(
    "pageInfo { hasNextPage endCursor }",
  );
});

test("of two connections, one must be named", async () => {
  const query = `query ($after: String) { a: posts(first: 1) { nodes { id } ${INFO} } b: posts(first: 9, after: $after) { nodes { id } ${INFO} } }`;
  await expect(load(await open(query))).rejects.toThrow("(a, b). Pass { connection }");
  expect(await collect(await open(query, { connection: "b" }))).toEqual(rows(25));
});

test.each([
  ["search", "5"],
  ["sort", [{ field: "id", direction: "desc" }]],
  ["filters", [{ field: "id", op: "gt", value: 3 }]],
])("%s that no variable carries is an error that names the option", async (part, value) => {
  await expect(collect(await open(bothWays), { [part]: value })).rejects.toMatchObject({
    kind: "config",
    message: expect.stringContaining(`{ variables: ({ ${part} }) =>`),
  });
});
