import { byOffset } from "unspool";
import { defineElements } from "unspool/elements";
import { filler } from "../filler.js";
import "./style.css";

const TOTAL = 100_000_000;
const list = document.querySelector("unspool-list");
const input = document.querySelector("#row");

list.source = byOffset(({ offset, size }) => {
  const ids = Array.from({ length: Math.min(size, TOTAL - offset) }, (_, at) => offset + at + 1);
  return { items: ids.map((id) => ({ id, text: filler(id, 60) })), total: TOTAL };
});
defineElements();

/** Reads "1234567", "1,234,567", "1.234.567" and "1 234 567". Anything else is NaN. */
function readRow(text) {
  return /^(\d+|\d{1,3}([,.'_\s]\d{3})+)$/.test(text) ? Number(text.replace(/\D/g, "")) : NaN;
}

input.addEventListener("input", () => {
  const row = readRow(input.value.trim());
  input.setCustomValidity(row >= 1 && row <= TOTAL ? "" : "Enter a whole number from 1 to 100,000,000.");
});
input.form.addEventListener("submit", (event) => {
  event.preventDefault();
  list.scrollToIndex(readRow(input.value.trim()) - 1);
});
