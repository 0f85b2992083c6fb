/** Assigns the same properties on the server and in the browser. */
export function setup(document) {
  const table = document.querySelector("#filtered");
  if (table) table.defaultFilters = [{ field: "id", op: "gte", value: 100 }];
}
