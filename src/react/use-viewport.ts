import { useState } from "react";
import { createHeadless, type Headless, type HeadlessOptions } from "../viewport/headless.js";
import { createViewport } from "../viewport/viewport.js";
import { useCommitEffect, useController } from "./use-controller.js";

/** The scrolling of `List`, for markup of your own. */
export function useViewport<T>(options: HeadlessOptions<T>): Headless<T> {
  const viewport = useController(createViewport<T>, { ...options, rows: options.pager });
  const view = viewport.state;
  const [headless] = useState(() => createHeadless(viewport));
  useCommitEffect(() => headless.stop, [headless]);
  useCommitEffect(() => headless.afterCommit(view));
  return headless.describe(view, options);
}
