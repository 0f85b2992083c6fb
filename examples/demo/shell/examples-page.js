import { html } from "hono/html";
import { readFileSync } from "node:fs";
import { layout } from "./layout.js";

/** The minimal apps by their folder: a name, and the files worth reading. */
export const APPS = {
  html: ["Plain HTML", "index.html", "main.js"],
  react: ["React", "main.jsx"],
  vue: ["Vue", "Cities.vue"],
  "tanstack-query": ["React on TanStack Query", "main.jsx"],
};

const listing = (path) =>
  html`<figure>
    <figcaption class="muted">examples/${path}</figcaption>
    <pre><code>${readFileSync(new URL(`../../${path}`, import.meta.url), "utf8").trim()}</code></pre>
  </figure>`;

export function examplesPage(c) {
  const apps = Object.entries(APPS).map(
    ([folder, [name, ...files]]) =>
      html`<h2><a href="/examples/${folder}/">${name}</a></h2>
        ${files.map((file) => listing(`${folder}/${file}`))}`,
  );
  const body = html`<div class="prose">
    <h1>Minimal apps</h1>
    <p>Each lists the same cities in a few lines, with no style of its own. Follow a heading to run one.</p>
    ${apps}
  </div>`;
  return layout(c, { title: "Minimal apps", body });
}
