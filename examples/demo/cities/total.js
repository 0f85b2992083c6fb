/** Says how many places the list has. The server and the browser both call it. */
export function showTotal(document, { total }) {
  const line = document.querySelector("#total");
  if (!line || total === undefined) return;
  line.textContent = `${total.toLocaleString("en")} ${total === 1 ? "place" : "places"}`;
}
