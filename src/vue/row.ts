import { defineComponent, h, onErrorCaptured, shallowRef, type VNodeChild } from "vue";
import type { LoadedRow } from "../viewport/types.js";

export interface RowProps {
  row: LoadedRow<unknown>;
  render(row: LoadedRow<unknown>): VNodeChild;
  /** Stays the same object, so that it causes no render. */
  host: { failed(error: unknown, index: number): VNodeChild; report(error: unknown, index: number): void };
}

/** A component of its own, since a component cannot catch what its own render throws. */
const Content = /* @__PURE__ */ defineComponent(
  (props: Omit<RowProps, "host">) => () => {
    const nodes = props.render(props.row);
    return Array.isArray(nodes) && nodes.length === 1 ? nodes[0] : nodes;
  },
  { props: ["row", "render"] },
);

/** Renders one row, again only if it changes, and keeps its failure from the others. */
export const Row = /* @__PURE__ */ defineComponent(
  (props: RowProps) => {
    const failure = shallowRef<{ row: unknown; error: unknown }>();
    onErrorCaptured((error, _, info) => {
      // An event handler that throws has not broken the row. Production builds name the cause by a code.
      if (/event handler|-[56]$/.test(info)) return;
      failure.value = { row: props.row, error };
      props.host.report(error, props.row.index);
      return false;
    });
    return () => {
      const { row, render, host } = props;
      return failure.value?.row === row
        ? host.failed(failure.value.error, row.index)
        : h(Content, { row, render });
    };
  },
  { props: ["row", "render", "host"] },
);
