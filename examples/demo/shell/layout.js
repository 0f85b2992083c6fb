import { getCookie } from "hono/cookie";
import { html } from "hono/html";

const LINKS = { "/": "Cities", "/grid": "Grid", "/table": "Table", "/chat": "Chat", "/huge": "Huge" };
const NETWORKS = { normal: "Normal", slow: "Slow", failing: "Failing" };

/** The `<option>`s for an object of labels by value. */
export const options = (labels, chosen) =>
  Object.entries(labels).map(
    ([value, label]) => html`<option value="${value}" ${value === chosen && "selected"}>${label}</option>`,
  );

/** The address of a bundled file. It changes with the file, so browsers may keep it for good. */
function asset(c, path) {
  const file = c.get("assets").get(`demo/${path}`);
  return file && `/examples/demo/${path}?v=${file.etag.slice(1, -1)}`;
}

/** A whole page. `app` names the folder whose client.js it runs. */
export function layout(c, { title, description, app, head, body }) {
  const styles = [asset(c, "shell/style.css"), asset(c, `${app}/client.css`)].filter(Boolean);
  const scripts = [asset(c, "shell/client.js"), asset(c, `${app}/client.js`)].filter(Boolean);
  const links = Object.entries(LINKS).map(
    ([path, label]) =>
      html`<a href="${path}" aria-current="${path === c.req.path ? "page" : "false"}">${label}</a>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Unspool</title>
        ${description && html`<meta name="description" content="${description}" />`}
        <link rel="icon" href="${asset(c, "shell/icon.svg")}" />
        ${styles.map((href) => html`<link rel="stylesheet" href="${href}" />`)}
        ${scripts.map((src) => html`<script type="module" src="${src}"></script>`)} ${head}
      </head>
      <body>
        <header>
          <a class="brand" href="/"><img src="${asset(c, "shell/icon.svg")}" alt="" />Unspool</a>
          <nav aria-label="Demos">${links}</nav>
          <label class="network needs-script">
            Network
            <select id="network" autocomplete="off">
              ${options(NETWORKS, getCookie(c, "network"))}
            </select>
          </label>
        </header>
        <main>${body}</main>
        <footer>
          <span>
            Places from <a href="https://www.geonames.org/">GeoNames</a>,
            <a href="https://creativecommons.org/licenses/by/4.0/">CC BY 4.0</a>
          </span>
          <a href="/examples">Minimal apps</a>
        </footer>
      </body>
    </html>`;
}
