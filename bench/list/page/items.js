// The items that every library shows, and the one description of their row.

/** The true mean height, which every library that takes an estimate is told. */
export const ESTIMATE = 80;
const HEAVY_CELLS = 16;

function hash(n) {
  n = Math.imul(n ^ (n >>> 16), 0x45d9f3b);
  n = Math.imul(n ^ (n >>> 16), 0x45d9f3b);
  return (n ^ (n >>> 16)) >>> 0;
}

/** For the row's CSS only. The library has to measure it. */
export const heightOf = (id) => 40 + (hash(id) % 81);

export const itemOf = (id) => ({
  id,
  height: heightOf(id),
  title: `Row ${id}`,
  body: `Message ${hash(id).toString(36)} from user ${hash(id) % 997}`,
  age: `${hash(id) % 60} min ago`,
});

/** A row of 4 elements, or a heavy one of 53. `h` takes a tag, React's props and one child or an array. */
export function rowView(h, { id, height, title, body, age }, heavy) {
  const cell = (_, key) => h("div", { key }, [h("i", { key: 0 }, `${key}`), h("u", { key: 1 }, age)]);
  const children = [h("b", { key: 0 }, title), h("span", { key: 1 }, body), h("small", { key: 2 }, age)];
  if (heavy) children.push(h("footer", { key: 3 }, Array.from({ length: HEAVY_CELLS }, cell)));
  return h("div", { className: "row", "data-id": id, style: { height: `${height}px` } }, children);
}

/** The `h` of the adapters that have no framework. */
export function domNode(tag, { className, "data-id": id, style }, children) {
  const element = document.createElement(tag);
  if (className) {
    element.className = className;
    element.dataset.id = id;
    element.style.height = style.height;
  }
  element.append(...[children].flat());
  return element;
}
