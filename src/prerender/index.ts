export { prerender } from "./prerender.js";
export type { Prerendered, PrerenderMessages, PrerenderOptions } from "./options.js";
