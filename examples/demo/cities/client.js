import { defineElements } from "unspool/elements";
import { bindSearchBox } from "unspool/viewport";
import { sortText, toSort } from "./sorts.js";
import { showTotal } from "./total.js";
import "./style.css";

function bindForm(form, pager) {
  const { q, sort } = form.elements;
  function show() {
    sort.value = sortText(pager.state.query.sort);
    showTotal(document, pager.state);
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
