/** A snapshot that is replaced, never changed, and a way to hear of it. */
export interface Store<State> {
  readonly state: State;
  /** Calls `listener` after each change, until the returned function is called. Needs no `this`. */
  subscribe(listener: () => void): () => void;
}

export function createStore<State>(state: State): Store<State> & { set(state: State): void } {
  const listeners = new Set<() => void>();
  return {
    get state() {
      return state;
    },
    subscribe(listener) {
      // Wrapped, so that one function can hold two subscriptions.
      const call = () => listener();
      listeners.add(call);
      return () => void listeners.delete(call);
    },
    set(next) {
      state = next;
      for (const listener of listeners) listener();
    },
  };
}
