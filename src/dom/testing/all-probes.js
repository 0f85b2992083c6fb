import { probes as general } from "./probes.js";
import { shadowProbes } from "./shadow-probes.js";
import { windowProbes } from "./window-probes.js";
import { xmlProbes } from "./xml-probes.js";

export const probes = { ...general, ...shadowProbes, ...windowProbes, ...xmlProbes };
