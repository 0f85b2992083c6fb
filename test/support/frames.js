// Waiting for frames, and reading what one really paints.

const channel = new MessageChannel();
const waiting = [];
channel.port1.onmessage = () => waiting.shift()();
const nextTask = () => new Promise((resolve) => (waiting.push(resolve), channel.port2.postMessage(0)));

/** Resolves once this many frames have been painted. */
export async function frames(count = 1) {
  while (count--) await new Promise(requestAnimationFrame).then(nextTask);
}

let probe;

// The browser delivers resizes in rounds, each to deeper elements only. Sentinels that lie deeper than any
// row, each resizing the next, therefore outlast a list's own observers.
function createProbe() {
  let parent = document.body.appendChild(document.createElement("div"));
  parent.style.cssText = "position:fixed;top:0;width:0;height:0;contain:strict";
  const nest = Array.from({ length: 30 }, () => (parent = parent.appendChild(document.createElement("div"))));
  const sentinels = nest.slice(-4);
  let width = 1;
  const readers = [];
  const nudge = (sentinel) => (sentinel.style.width = `${width}px`);
  const observer = new ResizeObserver(([{ target }]) => {
    const next = sentinels[sentinels.indexOf(target) + 1];
    if (!readers.length) return;
    if (next) nudge(next);
    else for (const read of readers.splice(0)) read();
  });
  sentinels.forEach(nudge);
  for (const sentinel of sentinels) observer.observe(sentinel);
  return (read) =>
    new Promise((resolve) => {
      if (readers.push(() => resolve(read())) > 1) return;
      // WebKit may leave a fetch's microtasks for the next callback. If that were the probe's, rows would
      // arrive in the middle of the resize rounds, and the browser would report a loop.
      requestAnimationFrame(() => {});
      width = 3 - width;
      nudge(sentinels[0]);
    });
}

/** Sets up `painted`. It takes a frame, so call it before the change that is to be watched. */
export async function prepareProbe() {
  if (probe) return;
  probe = createProbe();
  await frames(2);
}

/** Runs `read` as the last script before the next paint. */
export async function painted(read) {
  const value = await probe(read);
  await nextTask();
  return value;
}

/** Resolves to the first truthy result of `check`, looking once a frame. */
export async function until(check, limit = 500) {
  for (let frame = 0; frame < limit; frame++) {
    const result = check();
    if (result) return result;
    await frames();
  }
  throw new Error(`Still not true after ${limit} frames: ${check}`);
}
