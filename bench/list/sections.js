// What is measured, beside which peers, and the targets that the figures are held to.
//
// A case runs for Unspool's renderers and its `peers`. Its `others` run once, and with --full as often as
// the rest, together with its `extras`. A target's `value` reads medians: `of(case, field, library?)`.
import * as measures from "./measures.js";

const M = 1e6;
const FRAME_PEERS = {
  peers: ["virtuoso"],
  others: ["tanstack", "virtua", "plain-div"],
  extras: ["lit", "ag-grid"],
};
const TIMES = { task: "ms a frame", script: "script", layout: "layout", style: "style" };
const SIZES = { "10k": 1e4, "100k": 1e5, "1M": M, "10M": 10 * M, "100M": 100 * M };

const bySize = (names, make) => Object.fromEntries(names.map((name) => [name, make(SIZES[name])]));
const overVirtuoso = (name) => (of) => of(name, "task") / of(name, "task", "virtuoso");
const worst = (names, fields) => (of) =>
  Math.max(...names.flatMap((name) => fields.map((field) => of(name, field))));
const growth = (field) => (of) => of("100M", field) / of("10k", field);

const DRIFT_SIZES = ["1M", "100M"];
const REACH_SIZES = ["1M", "10M", "100M"];
const MOUNT_SIZES = ["10k", "1M", "100M"];

export const sections = {
  scroll: {
    title: "Main-thread CPU time at 100 px a frame, 1M rows",
    cases: {
      "100 px": {
        measure: measures.scroll,
        settings: { count: M, step: 100, total: 240 },
        ...FRAME_PEERS,
        others: ["react-window", ...FRAME_PEERS.others],
        runs: 3,
        fields: TIMES,
      },
    },
    targets: [
      {
        title: "Frame time at 100 px, over Virtuoso's",
        value: overVirtuoso("100 px"),
        limit: (library) => (library === "unspool-element" ? 0.7 : 0.8),
      },
    ],
  },

  fast: {
    title: "The same at 1,500 px a frame",
    cases: {
      "1,500 px": {
        measure: measures.scroll,
        settings: { count: M, step: 1500 },
        ...FRAME_PEERS,
        runs: 3,
        fields: TIMES,
      },
      "120 frames": {
        measure: measures.gaps,
        settings: { count: M, step: 1500 },
        peers: ["virtuoso"],
        extras: ["tanstack", "virtua", "react-window", "lit", "ag-grid"],
        fields: { gaps: "with a gap" },
      },
    },
    targets: [
      { title: "Frame time at 1,500 px, over Virtuoso's", value: overVirtuoso("1,500 px"), limit: 1 },
      { title: "Frames with a gap at 1,500 px", value: (of) => of("120 frames", "gaps"), limit: 0 },
    ],
  },

  growth: {
    title: "Main-thread CPU time at 100 px a frame, by the number of rows",
    cases: bySize(["10k", "100M"], (count) => ({
      measure: measures.scroll,
      settings: { count, step: 100, total: 120 },
      extras: ["virtuoso"],
      runs: 3,
      fields: { task: "ms a frame" },
    })),
    targets: [{ title: "Frame time, 100M rows over 10k", value: growth("task"), limit: 1.2 }],
  },

  mount: {
    title: "Time until rows fill the viewport, its CPU time, and the heap's growth",
    cases: bySize(MOUNT_SIZES, (count) => ({
      measure: measures.mount,
      settings: { count },
      peers: count === M ? ["virtuoso", "react-window"] : [],
      others: count === M ? ["tanstack", "virtua"] : ["virtuoso", "react-window"],
      extras: ["lit", "ag-grid", ...(count === M ? [] : ["tanstack", "virtua"])],
      runs: 7,
      fields: { ms: "ms", task: "CPU ms", heap: "MB" },
    })),
    targets: [
      {
        title: "Time to first rows, over the better of react-window and Virtuoso",
        value: (of) => of("1M", "ms") / Math.min(of("1M", "ms", "virtuoso"), of("1M", "ms", "react-window")),
        limit: 1,
      },
      { title: "Mount CPU time, 100M rows over 10k", value: growth("task"), limit: 1.2 },
      { title: "Heap at any size (MB)", value: worst(MOUNT_SIZES, ["heap"]), limit: 2 },
    ],
  },

  reach: {
    title: "Dragging to the end, then steps of 100 px upwards",
    cases: bySize(REACH_SIZES, (count) => ({
      measure: measures.reach,
      settings: { count },
      peers: count === M ? ["virtuoso", "tanstack", "ag-grid"] : ["ag-grid"],
      extras: count === M ? ["virtua", "react-window", "lit"] : ["virtuoso"],
      fields: { missing: "rows out of reach", stepError: "px off a step" },
    })),
    targets: [
      { title: "Rows out of reach, 1M to 100M", value: worst(REACH_SIZES, ["missing"]), limit: 0 },
      { title: "Error of a 100 px step there (px)", value: worst(REACH_SIZES, ["stepError"]), limit: 1 },
    ],
  },

  drift: {
    title: "Drift in pixels, summed over all frames, and in the worst frame",
    cases: {
      top: {
        measure: measures.prependAtTop,
        settings: { count: M },
        peers: ["tanstack", "virtuoso"],
        extras: ["virtua", "react-window", "lit"],
        fields: { sum: "prepend", peak: "worst" },
      },
      ...bySize(DRIFT_SIZES, (count) => ({
        measure: measures.drift,
        settings: { count },
        peers: count === M ? ["tanstack", "virtuoso"] : [],
        extras: count === M ? ["virtua", "react-window", "lit"] : ["virtuoso"],
        fields: {
          prepend: "prepend",
          growDown: "growth ↓",
          growUp: "growth ↑",
          up: "scroll up",
          peak: "worst",
        },
      })),
    },
    targets: [
      { title: "Drift in the worst frame (px)", value: worst(["top", ...DRIFT_SIZES], ["peak"]), limit: 1 },
      {
        title: "Drift, summed (px)",
        value: (of) =>
          Math.max(of("top", "sum"), worst(DRIFT_SIZES, ["prepend", "growDown", "growUp", "up"])(of)),
        limit: 2,
      },
    ],
  },

  wheel: {
    title: "Real wheel input: 100 notches of 100 px each way, 1M rows",
    cases: {
      wheel: {
        measure: measures.wheel,
        settings: { count: M },
        peers: ["virtuoso"],
        extras: ["tanstack", "virtua", "react-window"],
        fields: { task: "ms a notch", gaps: "frames with a gap", error: "px off 10,000" },
      },
    },
    targets: [
      { title: "Time a wheel notch, over Virtuoso's", value: overVirtuoso("wheel"), limit: 1 },
      { title: "Error after 10,000 px of wheel (px)", value: (of) => of("wheel", "error"), limit: 2 },
    ],
  },

  load: {
    title: "120 frames of 100 px with the CPU throttled 4x, and with rows of 53 elements",
    cases: Object.fromEntries(
      Object.entries({ throttled: { throttle: 4 }, heavy: { heavy: true } }).map(([name, settings]) => [
        name,
        {
          measure: measures.scroll,
          settings: { count: M, step: 100, total: 120, ...settings },
          peers: ["virtuoso"],
          extras: ["tanstack", "virtua", "react-window"],
          fields: { task: "ms a frame", late: "late frames" },
        },
      ]),
    ),
    targets: [
      { title: "Frame time throttled 4x, over Virtuoso's", value: overVirtuoso("throttled"), limit: 1 },
      { title: "Frame time with heavy rows, over Virtuoso's", value: overVirtuoso("heavy"), limit: 1 },
    ],
  },

  latency: {
    title: "Reading at 3,000 px a second from a source with 150 ms of latency",
    cases: Object.fromEntries(
      ["offset", "cursor"].map((paging) => [
        paging,
        {
          measure: measures.latency,
          settings: { count: M, paging },
          extras: paging === "offset" ? ["ag-grid"] : [],
          fields: { gaps: "frames with a skeleton or a gap" },
        },
      ]),
    ),
    targets: [
      {
        title: "Frames with a skeleton at 150 ms of latency",
        value: worst(["offset", "cursor"], ["gaps"]),
        limit: 0,
      },
    ],
  },
};
