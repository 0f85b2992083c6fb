// Counts the timers and observers that are alive. It must load before the code that it watches.

const timers = new Set();
const observers = new Set();

for (const [set, clear] of [
  ["setTimeout", "clearTimeout"],
  ["setInterval", "clearInterval"],
  ["requestAnimationFrame", "cancelAnimationFrame"],
]) {
  const [start, stop] = [window[set], window[clear]];
  window[set] = (callback, ...rest) => {
    const id = start(
      (...args) => {
        if (set !== "setInterval") timers.delete(`${set} ${id}`);
        callback(...args);
      },
      ...rest,
    );
    timers.add(`${set} ${id}`);
    return id;
  };
  window[clear] = (id) => {
    timers.delete(`${set} ${id}`);
    stop(id);
  };
}

for (const name of ["ResizeObserver", "MutationObserver", "IntersectionObserver"]) {
  window[name] = class extends window[name] {
    #targets = new WeakSet();
    #count = 0;
    observe(target, options) {
      if (!this.#targets.has(target)) this.#count++;
      this.#targets.add(target);
      observers.add(this);
      super.observe(target, options);
    }
    unobserve(target) {
      if (this.#targets.delete(target) && !--this.#count) observers.delete(this);
      super.unobserve(target);
    }
    disconnect() {
      [this.#targets, this.#count] = [new WeakSet(), 0];
      observers.delete(this);
      super.disconnect();
    }
  };
}

export const census = () => ({ timers: timers.size, observers: observers.size });
