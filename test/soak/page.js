// The page under soak. Half of its views stay for the whole run, and half come and go with the history.
import { census } from "./census.js";
import { frames } from "../support/frames.js";
import { seeded } from "../support/random.js";
import { actions, retry, scrollerOf } from "./actions.js";
import { renderers } from "./views.js";

/** How long a view may show that it is loading while no request is under way, in milliseconds and in frames. */
const PATIENCE = { time: 3000, frames: 60 };

const random = seeded(Number(new URLSearchParams(location.search).get("seed"))).next;
const below = (limit) => Math.floor(random() * limit);
const pagers = [];
const done = {};

let requests = 0;
const { fetch } = window;
window.fetch = (...args) => (requests++, fetch(...args).finally(() => requests--));

const views = Object.keys(renderers).flatMap((renderer) =>
  ["list", "table"].flatMap((kind) =>
    ["lasting", "routed"].map((life) => ({
      name: `${life} ${renderer} ${kind}`,
      renderer,
      isTable: kind === "table",
      restore: life === "routed" ? `${renderer}-${kind}` : undefined,
      recent: [],
    })),
  ),
);
const routed = views.filter(({ restore }) => restore);

function mount(view) {
  view.container = document.querySelector("#app").appendChild(document.createElement("section"));
  view.unmount = renderers[view.renderer](view.container, view);
  pagers.push(new WeakRef(view.pager));
}

function unmount(view) {
  view.unmount();
  view.container.remove();
  view.container = view.unmount = view.pager = undefined;
}

function fail(view, what) {
  const { status, count, next, previous, refreshing, query } = view.pager.state;
  const state = JSON.stringify({ status, count, next, previous, refreshing, query });
  const { top, bottom } = scrollerOf(view).getBoundingClientRect();
  const rows = [...view.container.querySelectorAll("[data-unspool-row]")].map((row) => {
    const { unspoolRow, key = "unloaded" } = row.dataset;
    return `${unspoolRow} (${key}) at ${Math.round(row.getBoundingClientRect().top - top)}`;
  });
  throw new Error(`The ${view.name} ${what}, after ${view.recent.join(", ")}.
    Its pager: ${state}
    Its rows, in ${bottom - top} px: ${rows.join(", ")}`);
}

function checkRows(view) {
  const shown = [...view.container.querySelectorAll("[data-key]")].map(({ dataset }) => dataset.key);
  for (const keys of [shown, view.pager.state.items.map(({ id }) => `${id}`)]) {
    if (new Set(keys).size < keys.length)
      fail(view, `has row ${keys.find((key, at) => keys.indexOf(key) < at)} twice`);
  }
}

/** Why the reader is still waiting, if so. */
function waitingFor(view) {
  const { container, pager } = view;
  const box = scrollerOf(view).getBoundingClientRect();
  const inView = (selector) =>
    [...container.querySelectorAll(selector)].some((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return bottom > box.top + (view.isTable ? 50 : 1) && top < box.bottom - 1;
    });
  if (pager.state.error) return "an error";
  if (container.querySelector("input[type=search]").value !== pager.state.query.search)
    return "another search";
  // A row that is out of sight may be rendered, yet too far away to be loaded.
  if (container.querySelector("[aria-busy=true]:not([data-unspool-row])")) return "a busy mark";
  if (inView(".unspool-loader, [data-unspool-row]:not([data-key])")) return "a loader";
  if (!inView("[data-key], .unspool-no-match, .unspool-end")) return "no rows";
}

/** A reader who presses Retry whenever it shows must get rows. */
async function settle() {
  const began = performance.now();
  let quiet = { since: began, frames: 0 };
  for (;;) {
    await frames();
    views.forEach(checkRows);
    const waiting = views.find(waitingFor);
    if (!waiting && !requests) return;
    views.forEach(retry);
    const now = performance.now();
    if (requests) quiet = { since: now, frames: 0 };
    const isStuck = ++quiet.frames > PATIENCE.frames && now - quiet.since > PATIENCE.time;
    if (waiting && isStuck) fail(waiting, `is stuck on ${waitingFor(waiting)}`);
    if (now - began > 120_000) throw new Error("Requests never cease.");
  }
}

/** Opens a detail page, and comes back by the Back button or by a link. */
async function navigate() {
  history.pushState(null, "", "/detail");
  routed.forEach(unmount);
  await frames(below(3));
  if (below(4)) {
    history.back();
    await new Promise((resolve) => addEventListener("popstate", resolve, { once: true }));
  } else history.pushState(null, "", "/");
  routed.forEach(mount);
}

async function act(count) {
  await frames();
  while (count--) {
    const view = views[below(views.length)];
    const action = below(40) ? actions[below(actions.length)] : navigate;
    view.recent = [...view.recent.slice(-9), action.name];
    done[action.name] = (done[action.name] ?? 0) + 1;
    await action(view, below);
    await frames();
    views.forEach(checkRows);
  }
}

window.soak = {
  done,
  act,
  settle,
  mount: () => views.forEach(mount),
  /** Unmounts everything, and waits only for saves that were under way. */
  async unmount() {
    views.forEach(unmount);
    do await frames(2);
    while (requests);
    return census();
  },
  livePagers: () => pagers.filter((pager) => pager.deref()).length,
};
