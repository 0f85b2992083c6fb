// Waits for frames, and reads the page as it is about to be painted.
const channel = new MessageChannel();
const waiting = [];
channel.port1.onmessage = () => waiting.shift()();

/** A posted message runs after the frame in which it was posted has been painted. */
const nextTask = () =>
  new Promise((resolve) => {
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });

export async function frames(count = 1) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame).then(nextTask);
}

/**
 * Returns a function that runs `read` as the last script before the next paint. The browser repeats
 * ResizeObserver delivery for ever deeper elements, so a chain of sentinels, each resizing the next,
 * outlasts the library's own observers. They lie deeper than any row, to give it no extra rounds.
 */
export function createProbe() {
  let node = document.body.appendChild(document.createElement("div"));
  node.style.cssText = "position:fixed;top:0;width:0;height:0;contain:strict";
  const nested = Array.from({ length: 40 }, () => (node = node.appendChild(document.createElement("div"))));
  const chain = nested.slice(-5);
  let width = 1;
  let atEnd;
  const observer = new ResizeObserver((entries) => {
    if (!atEnd) return;
    const next = chain[chain.indexOf(entries[0].target) + 1];
    if (next) next.style.width = `${width}px`;
    else atEnd();
  });
  for (const link of chain) {
    link.style.width = "1px";
    observer.observe(link);
  }
  return async (read) => {
    const value = await new Promise((resolve) => {
      atEnd = () => resolve(read());
      width = 3 - width;
      chain[0].style.width = `${width}px`;
    });
    atEnd = undefined;
    await nextTask();
    return value;
  };
}
