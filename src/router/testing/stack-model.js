// A slow, obvious model of a stack over a browser's history, and random steps to compare it by.

/** Each history entry is the list of its stack's hrefs. */
export class StackModel {
  index = 0;

  constructor(href) {
    this.entries = [[href]];
  }

  get stack() {
    return this.entries[this.index];
  }

  get canGoForward() {
    return this.index < this.entries.length - 1;
  }

  /** Keeps `depth` screens and adds one, which ends the way forward. */
  #add(depth, href) {
    const stack = [...this.stack.slice(0, depth), href];
    this.#popTo(depth);
    this.entries.splice(++this.index, Infinity, stack);
  }

  #popTo(depth) {
    while (this.index >= 0 && this.stack.length > depth) this.index--;
  }

  apply([name, ...args]) {
    const { stack } = this;
    const depthOf = (path) => stack.findLastIndex((href) => href.split("#")[0] === path) + 1;
    // The walk's routes block "/blocked/…" and send "/moved/n" on to "/item/n".
    const href = String(args[0]).replace("/moved/", "/item/");
    if (href.startsWith("/blocked/")) return;

    if (name === "push" || name === "click") this.#add(stack.length, href);
    else if (name === "replace" || name === "popAndPush") this.#add(stack.length - 1, href);
    else if (name === "pushAndRemoveUntil") this.#add(depthOf(args[1]), href);
    else if (name === "pop") this.#popTo(Math.max(1, stack.length - 1));
    else if (name === "popUntil") this.#popTo(Math.max(1, depthOf(href)));
    else if (name === "fragment") {
      this.entries.splice(++this.index, Infinity, stack.with(-1, stack.at(-1).split("#")[0] + href));
    } else if (name === "navigate" || name === "go") this.index += args[0];
  }
}

/** A call of the router that is possible in the model's present state. `serial` makes its path unique. */
export function randomOperation(random, model, serial) {
  const path = `/${random.pick(["item", "item", "item", "item", "slow", "moved", "blocked"])}/${serial}`;
  const until = random.chance(0.85) ? random.pick(model.stack).split("#")[0] : "/item/none";
  const delta = random.int(-model.index, model.entries.length - 1 - model.index);
  return random.pick([
    ...Array.from({ length: 5 }, () => ["push", path]),
    ["replace", path],
    ["popAndPush", path],
    ["pushAndRemoveUntil", path, until],
    ["pop"],
    ["pop"],
    ["popUntil", until],
    ["navigate", delta],
  ]);
}

/** The guards that the model assumes, as routes. */
export const walkRoutes = [
  { path: "/item/:id" },
  { path: "/slow/:id", beforeEnter: () => new Promise((resolve) => setTimeout(resolve)) },
  { path: "/moved/:id", beforeEnter: async ({ params }) => `/item/${params.id}` },
  { path: "/blocked/:id", beforeEnter: async () => false },
];
