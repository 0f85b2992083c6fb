import { getCurrentInstance, onBeforeUpdate, onMounted, onScopeDispose, onUpdated, shallowRef } from "vue";
import type { Store } from "../core/store.js";

export interface Controller<Options, State> extends Store<State> {
  configure(options: Options): void;
  beforeCommit(): void;
}

/**
 * Keeps a controller for the life of a component. The returned `read` is for its render function: it passes
 * on the options, and makes the component render again when the state changes.
 */
export function useController<Options extends object, Made extends Controller<Options, unknown>>(
  create: (options: Options) => Made,
  options: () => Options,
  afterCommit: (state: Made["state"]) => void,
): [controller: Made, read: () => Made["state"]] {
  let hydrating = !!getCurrentInstance()?.vnode.el;
  const config = () => ({ ...options(), hydrating });
  const controller = create(config());
  const changes = shallowRef(0);
  let rendered = controller.state;
  onScopeDispose(controller.subscribe(() => changes.value++));
  onBeforeUpdate(controller.beforeCommit);
  onUpdated(() => afterCommit(rendered));
  onMounted(() => {
    hydrating = false;
    afterCommit(rendered);
  });
  return [
    controller,
    () => {
      void changes.value;
      controller.configure(config());
      return (rendered = controller.state);
    },
  ];
}
