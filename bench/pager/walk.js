// node --expose-gc walk.js <way> <rows>: prints the heap, in bytes, after scrolling through that many rows.
import assert from "node:assert/strict";
import { byCursor, byOffset, createPager } from "../../dist/index.js";
import { PAGE, postsFrom } from "./posts.js";

const [way, rows] = [process.argv[2], Number(process.argv[3])];
const sources = {
  cursor: byCursor(({ cursor = 0 }) => ({ items: postsFrom(cursor), next: cursor + PAGE })),
  offset: byOffset(({ offset }) => ({ items: postsFrom(offset), total: rows })),
  upwards: byCursor(({ cursor = rows }) => ({
    items: postsFrom(cursor - PAGE),
    next: cursor === rows ? null : cursor,
    previous: cursor - PAGE,
  })),
};
const start = way === "upwards" ? { cursor: rows } : "start";
const pager = createPager({ source: sources[way], pageSize: PAGE, maxItems: 2000, start });

for (let index = 0; index < rows; index += PAGE) {
  const top = way === "upwards" ? 0 : index;
  if (way === "upwards") await pager.loadPrevious();
  await pager.show(top, top + PAGE - 1, { before: 0, after: 0 });
  assert.equal(pager.state.at(top).id, way === "upwards" ? rows - index - PAGE : index);
}
gc();
console.log(process.memoryUsage().heapUsed);
assert.equal(pager.state.count, rows);
