import type { RouteEvent } from "./route.js";

export type ScreenListener = (event: RouteEvent) => void;

/** Callbacks that screens have registered, each under its screen's key. */
export class Registry<Callback> {
  readonly #entries = new Set<{ key: string; callback: Callback }>();

  add(key: string, callback: Callback): () => void {
    const entry = { key, callback };
    this.#entries.add(entry);
    return () => void this.#entries.delete(entry);
  }

  of(key: string): Callback[] {
    return [...this.#entries].filter((entry) => entry.key === key).map((entry) => entry.callback);
  }
}

export class ScreenEvents {
  readonly #listeners = new Registry<ScreenListener>();
  readonly #report: (error: unknown) => void;
  /** The screen that has been pushed and has heard nothing since, and who knows of it. */
  #pushed: { key: string; told: WeakSet<ScreenListener> } | undefined;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  /** A listener that mounts after its screen was pushed still hears `didPush`, once. */
  listen(key: string, listener: ScreenListener): () => void {
    const stop = this.#listeners.add(key, listener);
    if (this.#pushed?.key === key && !this.#pushed.told.has(listener)) this.#tell(listener, "didPush");
    return stop;
  }

  emit(key: string, event: RouteEvent): void {
    if (event === "didPush") this.#pushed = { key, told: new WeakSet() };
    else if (this.#pushed?.key === key) this.#pushed = undefined;
    for (const listener of this.#listeners.of(key)) this.#tell(listener, event);
  }

  #tell(listener: ScreenListener, event: RouteEvent): void {
    if (event === "didPush") this.#pushed?.told.add(listener);
    try {
      listener(event);
    } catch (error) {
      // The history has already changed, so the navigation has to finish.
      this.#report(error);
    }
  }
}
