// The page's side of chromium.e2e.test.js. Each job gets a fresh window, in a frame.
import { PAGE, runCalls } from "./calls.js";
import { probes } from "./all-probes.js";
import { RANGE_PAGE, runRangeCalls } from "./range-calls.js";

function inFrame(html, act) {
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.contentDocument.write(html);
  frame.contentDocument.close();
  try {
    return JSON.stringify(act(frame.contentWindow));
  } finally {
    frame.remove();
  }
}

window.calls = (seed, steps) => inFrame(PAGE, (inner) => runCalls(inner, seed, steps));
window.rangeCalls = (seed, steps) => inFrame(RANGE_PAGE, (inner) => runRangeCalls(inner, seed, steps));
window.probe = (name) => inFrame("<!doctype html>", probes[name]);
