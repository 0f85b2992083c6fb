// Each measure takes a fresh page and a case's settings, and returns numbers.
import { setTimeout as sleep } from "node:timers/promises";

const WARM_UP = 20;
const WHEEL = { type: "mouseWheel", x: 400, y: 300, deltaX: 0 };
const WHEEL_STEPS = 100;

async function heapMB(cdp) {
  await cdp.send("HeapProfiler.collectGarbage");
  await cdp.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize = 0 } = await cdp.send("Runtime.getHeapUsage");
  // Typed arrays live outside `usedSize`.
  return (usedSize + backingStorageSize) / 1e6;
}

/** The main thread's CPU milliseconds during `work`, divided by `count`. */
export async function cost(cdp, count, work) {
  const read = async () => (await cdp.send("Performance.getMetrics")).metrics;
  const before = await read();
  const result = await work();
  const after = await read();
  const [task, script, layout, style] = ["Task", "Script", "Layout", "RecalcStyle"].map((part) => {
    const seconds = (metrics) => metrics.find(({ name }) => name === `${part}Duration`).value;
    return ((seconds(after) - seconds(before)) * 1000) / count;
  });
  return { task, script, layout, style, result };
}

export async function mount({ lab, cdp }, settings) {
  const before = await heapMB(cdp);
  const { task, result: ms } = await cost(cdp, 1, () => lab.mount(settings));
  await lab.frames(3);
  return { ms, task, heap: (await heapMB(cdp)) - before };
}

export async function scroll({ lab, cdp }, { step, total = 180, throttle = 1, ...settings }) {
  await lab.mount(settings);
  await lab.scroll({ step, total: WARM_UP });
  await cdp.send("Emulation.setCPUThrottlingRate", { rate: throttle });
  const { result, ...times } = await cost(cdp, total, () => lab.scroll({ step, total }));
  return { ...times, late: result };
}

export async function gaps({ lab }, { step, ...settings }) {
  await lab.mount(settings);
  return { gaps: await lab.gaps({ step, total: 120 }) };
}

/**
 * Notches of 100 px through the browser's input path. Down, they come at 60 a second whether or not the page
 * keeps up. Up, each waits for its frame, since a distance is only defined over rows that were shown.
 */
export async function wheel({ lab, cdp }, settings) {
  async function turn(deltaY, wait) {
    const sent = [];
    for (let notch = 0; notch < WHEEL_STEPS; notch++) {
      sent.push(cdp.send("Input.dispatchMouseEvent", { ...WHEEL, deltaY }));
      await wait(sent.at(-1));
    }
    await Promise.all(sent);
  }
  await lab.mount(settings);
  const { task } = await cost(cdp, WHEEL_STEPS, () => turn(100, () => sleep(1000 / 60)));
  await lab.frames(20);
  await lab.jumpToMiddle();
  const upwards = () => turn(-100, (sent) => sent.then(() => lab.frames(1)));
  const [{ gaps, moved }] = await Promise.all([lab.watch(), upwards().then(() => lab.stopWatching())]);
  return { task, gaps, error: Math.abs(moved + WHEEL_STEPS * 100) };
}

export async function reach({ lab }, settings) {
  await lab.mount(settings);
  const lastId = await lab.reachEnd();
  const { peak } = await lab.scrollUp({ total: 10 });
  return { missing: settings.count - 1 - lastId, stepError: peak };
}

export async function prependAtTop({ lab }, settings) {
  await lab.mount({ ...settings, paging: "earlier" });
  await lab.frames(20);
  const figures = await lab.prepend();
  await lab.confirmPrepend();
  return figures;
}

/** In the middle of the list: a prepend, growth after scrolling each way, and 150 frames upwards. */
export async function drift({ lab }, settings) {
  await lab.mount(settings);
  await lab.jumpToMiddle();
  const drifts = {
    prepend: await lab.prepend(),
    growDown: await lab.grow({ step: 50 }),
    growUp: await lab.grow({ step: -50 }),
    up: await lab.scrollUp({ total: 150 }),
  };
  await lab.confirmPrepend();
  const sums = Object.entries(drifts).map(([name, { sum }]) => [name, sum]);
  return { ...Object.fromEntries(sums), peak: Math.max(...Object.values(drifts).map(({ peak }) => peak)) };
}

/** Reading at 3,000 px a second: down from the top and, where the source can seek, up from the middle. */
export async function latency({ lab }, settings) {
  await lab.mount({ ...settings, latency: 150 });
  let gaps = await lab.read({ speed: 3000, seconds: 3 });
  if (settings.paging === "cursor") return { gaps };
  await lab.jumpToMiddle();
  await lab.frames(20);
  gaps += await lab.read({ speed: -3000, seconds: 2 });
  return { gaps };
}
