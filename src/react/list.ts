import {
  Children,
  createElement,
  forwardRef,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";
import { createList } from "../viewport/list/list.js";
import { rowErrorView } from "../viewport/list/notices.js";
import type { ListHandle, ListKit, ListOptions, ListSlots } from "../viewport/list/options.js";
import { listView, rootProps } from "../viewport/list/template.js";
import type { LoadedRow } from "../viewport/types.js";
import { h, mergeProps, slotsOf, type ElementProps, type Slots } from "./kit.js";
import { Row } from "./row.js";
import { useCommitEffect, useController } from "./use-controller.js";

export interface ListProps<T> extends ListOptions<T>, ElementProps {
  /** Renders a row. With no `pager` and no `items`, the children are the rows themselves. */
  children?: ((item: T, row: LoadedRow<T>) => ReactNode) | ReactNode;
  slots?: Slots<ListSlots<T>>;
  "aria-label"?: string;
  ref?: Ref<ListHandle>;
}

const itself = (child: unknown) => child as ReactNode;

function ListWithRef<T>(props: ListProps<T>, ref: Ref<ListHandle>): ReactNode {
  const { children, slots } = props;
  const render = typeof children === "function" ? children : itself;
  const plain = useMemo(() => {
    if (render !== itself) return;
    const items = Children.toArray(children as ReactNode).map((child, key) =>
      typeof child === "object" ? child : createElement("div", { key }, child),
    );
    return { items: items as T[], itemKey: (child: T) => (child as ReactElement).key!.replace(/^\.\$/, "") };
  }, [children, render]);
  const list = useController(createList<T>, { label: props["aria-label"], ...plain, ...props });
  const view = list.state;
  const root = useRef<HTMLDivElement>(null);
  const [host] = useState(() => ({
    kit: undefined as ListKit<T, ReactNode> | undefined,
    failed: (error: unknown, index: number): ReactNode => rowErrorView(list, host.kit!, error, index),
    report: (error: unknown, index: number) => list.options.onRowError?.(error, index),
  }));
  host.kit = { h, slot: slotsOf(slots), row: (row) => createElement(Row<T>, { row, render, host }) };

  useImperativeHandle(ref, () => list.handle, [list]);
  useCommitEffect(() => list.attach(root.current!), [list]);
  useCommitEffect(() => list.afterCommit(view));
  return h("div", { ...mergeProps(rootProps(list), props), ref: root }, listView(list, host.kit));
}

/** A virtual list, grid or chat over a pager, an array or plain children. */
export const List = /* @__PURE__ */ forwardRef(ListWithRef as never) as <T>(props: ListProps<T>) => ReactNode;
