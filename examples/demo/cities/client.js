import { defineElements } from "unspool/elements";
import { bindSearchBox } from "unspool/viewport";
import { sortText, toSort } from "./sorts.js";
import "./style.css";

function bindForm(form, pager) {
  const { q, sort } = form.elements;
  const count = document.querySelector("#total");
  function show() {
    const { query, total } = pager.state;
    sort.value = sortText(query.sort);
    if (total !== undefined)
      count.textContent = `${total.toLocaleString("en")} ${total === 1 ? "place" : "places"}`;
  }
  bindSearchBox(q, pager);
  sort.addEventListener("change", () => pager.setSort(toSort(sort.value)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    pager.setQuery({ search: q.value });
  });
  pager.subscribe(show);
  show();
}

defineElements();
const form = document.querySelector("form");
if (form) bindForm(form, document.querySelector("unspool-list").pager);
