export type { Source } from "../core/source.js";
