import {
  cloneVNode,
  Comment,
  computed,
  defineComponent,
  Fragment,
  getCurrentInstance,
  h as createNode,
  onBeforeUnmount,
  shallowRef,
  toRaw,
  type PublicProps,
  type SetupContext,
  type VNode,
  type VNodeChild,
} from "vue";
import { createList } from "../viewport/list/list.js";
import { rowErrorView } from "../viewport/list/notices.js";
import type { ListHandle, ListKit, ListOptions, ListSlots } from "../viewport/list/options.js";
import { listView, rootProps } from "../viewport/list/template.js";
import { reportRowError } from "../viewport/row-error.js";
import type { LoadedRow } from "../viewport/types.js";
import { declareProps, h, slotsOf } from "./kit.js";
import { Row, type RowProps } from "./row.js";
import { useController } from "./use-controller.js";

export interface ListProps<T> extends ListOptions<T> {}

export type ListSlotTypes<T> = { default?(row: LoadedRow<T>): unknown } & {
  [Name in keyof ListSlots<T>]?: (context: ListSlots<T>[Name]) => unknown;
};

const FLAGS = "horizontal chat hasMore loading hideScrollbar separators animated pullToRefresh retryButton";
const NUMBERS = "columns minColumnWidth gap estimate overscan initialRows aspectRatio extraEvery";
const OTHERS =
  "pager items itemKey error resetKey restore role label ariaLabel padding groupBy loader messages scroller " +
  "threshold loadMode onLoadMore onLoadmore onRefresh onRangeChange onRowError";

interface Child {
  id: string;
  node: VNode;
}

/** The nodes of a slot, with each `v-for` opened up. */
const childrenOf = (nodes: VNode[], path = ""): Child[] =>
  nodes.flatMap((node, position) => {
    const id = node.key == null ? `${path}.${position}` : String(node.key);
    if (node.type === Fragment) return childrenOf(node.children as VNode[], id);
    return node.type === Comment ? [] : [{ id, node }];
  });

const renderChild = ({ item }: LoadedRow<unknown>) => cloneVNode((item as Child).node);

function setup(props: ListProps<unknown> & Record<string, unknown>, { slots, expose }: SetupContext) {
  const instance = getCurrentInstance()!;
  const root = shallowRef<HTMLElement>();
  // A copy, since Vue changes an array in place and the list compares it with the last.
  const items = computed(() => props.items?.slice());
  let children: Child[] | undefined;
  let detach: (() => void) | undefined;
  const options = (): ListOptions<unknown> => ({
    ...props,
    // In a template, `columns="3"` is text.
    ...Object.fromEntries(
      NUMBERS.split(" ").map((name) => [name, props[name] == null ? undefined : Number(props[name])]),
    ),
    label: props.label ?? (props.ariaLabel as string),
    onLoadMore: props.onLoadMore ?? (props.onLoadmore as () => unknown),
    pager: toRaw(props.pager),
    items: children ?? items.value,
  });
  const [list, read] = useController(createList<unknown>, options, (view) => {
    detach ??= list.attach(root.value!);
    list.afterCommit(view);
  });
  onBeforeUnmount(() => detach?.());
  expose(list.handle);

  const host: RowProps["host"] = {
    failed: (error, index) => rowErrorView(list, kit, error, index) as VNodeChild,
    report: (error, index) => reportRowError(list.options, error, index),
  };
  const kit: ListKit<unknown, VNodeChild> = {
    h,
    slot: slotsOf(slots),
    row: (row) =>
      createNode(Row, { row, render: children ? renderChild : (slots.default ?? (() => null)), host }),
  };
  return () => {
    // A slot that takes a row is no set of children, even while the data is still undefined.
    const given = instance.vnode.props ?? {};
    const isPlain = !("pager" in given || "items" in given);
    children = isPlain ? childrenOf(slots.default?.() ?? []) : undefined;
    read();
    return h("div", { ...rootProps(list), ref: root }, listView(list, kit));
  };
}

/** A virtual list, grid or chat over a pager, an array or plain children. */
export const List = /* @__PURE__ */ defineComponent(setup, {
  name: "UnspoolList",
  props: /* @__PURE__ */ declareProps(FLAGS, `${NUMBERS} ${OTHERS}`) as never,
}) as unknown as new <T>(props: ListProps<T> & PublicProps) => ListHandle & {
  $props: ListProps<T> & PublicProps;
  $slots: ListSlotTypes<T>;
};
