import { useEffect, useLayoutEffect, useReducer, useState, useSyncExternalStore } from "react";
import type { Store } from "../core/store.js";

/** Runs before paint. React 18 warns of a layout effect on a server, where neither kind runs. */
export const useCommitEffect: typeof useLayoutEffect = (effect, deps) =>
  (typeof document === "undefined" ? useEffect : useLayoutEffect)(effect, deps);

export interface Controller<Options, State> extends Store<State> {
  configure(options: Options): void;
  beforeCommit(): void;
}

const never = () => () => {};

/** Keeps a controller for the life of a component, and renders whenever its state changes. */
export function useController<Options extends object, Made extends Controller<Options, unknown>>(
  create: (options: Options) => Made,
  options: Options,
): Made {
  const hydrating = useSyncExternalStore(
    never,
    () => false,
    () => true,
  );
  const config = { ...options, hydrating };
  const [controller] = useState(() => create(config));
  controller.beforeCommit();
  controller.configure(config);
  const read = () => controller.state;
  useSyncExternalStore(controller.subscribe, read, read);
  // That subscription starts after the first paint. Rendering once more brings it forward, and shows what
  // the first measurement changed.
  const [, renderAgain] = useReducer(() => true, false);
  useCommitEffect(() => renderAgain(), []);
  return controller;
}
