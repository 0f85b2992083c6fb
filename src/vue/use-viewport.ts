import { customRef, onBeforeUnmount, toRaw, toValue, type MaybeRefOrGetter, type Ref } from "vue";
import { createHeadless, type Headless, type HeadlessOptions } from "../viewport/headless.js";
import { createViewport } from "../viewport/viewport.js";
import { useController } from "./use-controller.js";

/** The scrolling of `List`, for markup of your own. */
export function useViewport<T>(options: MaybeRefOrGetter<HeadlessOptions<T>>): Readonly<Ref<Headless<T>>> {
  const config = () => ({ ...toValue(options), rows: toRaw(toValue(options).pager) });
  const [viewport, read] = useController(createViewport<T>, config, (view) => headless.afterCommit(view));
  const headless = createHeadless(viewport);
  onBeforeUnmount(headless.stop);
  // Not `computed`, which would not pass the options on at each render.
  return customRef(() => ({ get: () => headless.describe(read(), toValue(options)), set() {} }));
}
