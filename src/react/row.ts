import { createElement, PureComponent, type ReactNode } from "react";
import type { LoadedRow } from "../viewport/types.js";

interface RowProps<T> {
  row: LoadedRow<T>;
  render(item: T, row: LoadedRow<T>): ReactNode;
  /** Stays the same object, so that it causes no render. */
  host: { failed(error: unknown, index: number): ReactNode; report(error: unknown, index: number): void };
}

interface RowState {
  row?: unknown;
  failure?: { error: unknown };
}

/** A component of its own, so that the boundary catches what `render` throws, and hooks work in it. */
const Content = <T>({ row, render }: RowProps<T>) => render(row.item, row);

/** Renders one row, again only if it changes, and keeps its failure from the others. */
export class Row<T> extends PureComponent<RowProps<T>, RowState> {
  override state: RowState = {};

  static getDerivedStateFromError(error: unknown): RowState {
    return { failure: { error } };
  }

  /** A changed row gets another chance. */
  static getDerivedStateFromProps({ row }: RowProps<unknown>, state: RowState): RowState | null {
    return row === state.row ? null : { row, failure: state.row ? undefined : state.failure };
  }

  override componentDidCatch(error: unknown): void {
    this.props.host.report(error, this.props.row.index);
  }

  override render(): ReactNode {
    const { props, state } = this;
    return state.failure
      ? props.host.failed(state.failure.error, props.row.index)
      : createElement(Content<T>, props);
  }
}
