// What the reader sees. A list is known only by its [data-id] elements, so a skeleton counts as a gap.
export const VIEW = 600;

/** The rows that are in the DOM and not hidden, from the top. */
export const readRows = () =>
  [...document.querySelectorAll("[data-id]")]
    .filter((row) => row.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
    .map((row) => {
      const { top, bottom } = row.getBoundingClientRect();
      return { id: Number(row.dataset.id), top, bottom };
    })
    .sort((a, b) => a.top - b.top);

export const inView = (rows) => rows.filter((row) => row.bottom > 0 && row.top < VIEW);

/** The row in the middle of the viewport. */
export const atEye = (rows) => inView(rows).find((row) => row.bottom > VIEW / 2) ?? inView(rows).at(-1);

/** Whether more than a seam of 2 px has no row. */
export function hasGap(rows) {
  let covered = 0;
  for (const { top, bottom } of inView(rows)) {
    if (top - covered > 2) return true;
    covered = Math.max(covered, bottom);
  }
  return VIEW - covered > 2;
}

/** Where the row `id` is, or would be going by the rows in view. Infinity if the viewport is empty. */
export function topOf(id, rows, heightOf) {
  const from = inView(rows).find((row) => row.id === id) ?? atEye(rows);
  if (!from) return Infinity;
  let { top } = from;
  for (let i = from.id; i < id; i++) top += heightOf(i);
  for (let i = from.id; i > id; i--) top -= heightOf(i - 1);
  return top;
}
