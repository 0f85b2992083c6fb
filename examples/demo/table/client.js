import { defineElements } from "unspool/elements";
import { RULES } from "./rules.js";
import "./style.css";

const table = document.querySelector("unspool-table");
const [paged, grow, outcome] = ["#paged", "#grow", "#outcome"].map((id) => document.querySelector(id));
const degrees = { minimumFractionDigits: 2, maximumFractionDigits: 2 };

async function send(method, path, data) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(path, { method, headers, body: JSON.stringify(data) });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

table.columns = [
  { field: "name", width: "2fr", minWidth: 150, filter: true, edit: true, validate: RULES.name },
  { field: "countryName", header: "Country", width: "2fr", minWidth: 150, filter: true },
  { field: "population", type: "number", width: 180, filter: true, edit: true, validate: RULES.population },
  { field: "latitude", format: degrees, sortable: false },
  { field: "longitude", format: degrees, sortable: false },
  { field: "id", align: "end" },
];
table.onSave = (city, { field, value }) => send("PATCH", `/api/cities/${city.id}`, { [field]: value });

// The switch is kept in the history entry, so that Back finds the table as it was left.
table.paged = paged.checked = Boolean(history.state?.paged);
paged.addEventListener("change", () => {
  table.paged = paged.checked;
  history.replaceState({ ...history.state, paged: paged.checked }, "");
});
defineElements();

grow.addEventListener("click", async () => {
  if (grow.ariaDisabled) return;
  grow.ariaDisabled = "true";
  try {
    const { updated } = await send("POST", "/api/cities/grow", table.selection);
    await table.refresh();
    outcome.textContent = `Updated ${updated.toLocaleString()} ${updated === 1 ? "city" : "cities"}`;
  } catch (error) {
    outcome.textContent = `Not updated: ${error.message}`;
  }
  grow.ariaDisabled = null;
});
table.addEventListener("selectedchange", () => (outcome.textContent = ""));
