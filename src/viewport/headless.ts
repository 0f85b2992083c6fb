import type { Rows } from "../pager/rows.js";
import { contentStyle, rowProps, type RowProps } from "./row-props.js";
import type { LayoutOptions, ScrollHandle, View, Viewport, ViewportParts, ViewRow } from "./types.js";

export interface HeadlessOptions<T> extends LayoutOptions {
  pager: Rows<T>;
}

type Ref = (element: unknown) => void;

/** A viewport for markup of the application's own. Each `...Props` is spread onto one element. */
export interface Headless<T> extends View<T>, ScrollHandle {
  /** The element around all others. It needs a bounded size and `overflow: auto` to be the scroller. */
  readonly rootProps: { ref: Ref };
  /** An empty element just before the content. */
  readonly beforeProps: { ref: Ref };
  /** The parent of the rows. */
  readonly contentProps: { ref: Ref };
  /** Lays the content out as the options say. A `tbody` does without it. */
  readonly contentStyle: Record<string, string | undefined>;
  /** An empty element just after the content. */
  readonly afterProps: { ref: Ref };
  rowProps(row: ViewRow<T>): RowProps;
}

/** Attaches a viewport whenever its four elements are there, however late they are rendered. */
export function createHeadless<T>(viewport: Viewport<T>) {
  const parts: Partial<ViewportParts> = {};
  let attached: Partial<ViewportParts> = {};
  let detach: (() => void) | undefined;
  const names = ["root", "before", "content", "after"] as const;
  const [rootProps, beforeProps, contentProps, afterProps] = names.map((name) => ({
    ref: (element: unknown) => void (parts[name] = (element ?? undefined) as HTMLElement | undefined),
  })) as [{ ref: Ref }, { ref: Ref }, { ref: Ref }, { ref: Ref }];

  function stop(): void {
    detach?.();
    detach = undefined;
    attached = {};
  }

  return {
    stop,
    afterCommit(view: View<T>): void {
      if (names.some((name) => parts[name] !== attached[name])) {
        stop();
        attached = { ...parts };
        if (names.every((name) => parts[name])) detach = viewport.attach(attached as ViewportParts);
      }
      viewport.afterCommit(view);
    },
    describe: (view: View<T>, options: LayoutOptions): Headless<T> => ({
      ...view,
      get scroller() {
        return viewport.scroller;
      },
      scrollToIndex: viewport.scrollToIndex,
      scrollToKey: viewport.scrollToKey,
      scrollToEnd: viewport.scrollToEnd,
      rootProps,
      beforeProps,
      contentProps,
      afterProps,
      contentStyle: contentStyle(view, options),
      rowProps: (row) => rowProps(view, row, options.horizontal),
    }),
  };
}
