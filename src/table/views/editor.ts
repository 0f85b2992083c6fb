import type { Child } from "../../viewport/kit.js";
import { button } from "../../viewport/list/notices.js";
import type { TableColumn } from "../columns.js";
import { isSameData, type Draft } from "../editing.js";
import type { TableKit } from "../options.js";
import type { Table } from "../table.js";
import { choicesOf, editorKind, toDraft } from "../values.js";
import { bound, dropdown } from "./fields.js";

export function editorView<T, Node>(
  table: Table<T>,
  kit: TableKit<T, Node>,
  column: TableColumn<T>,
  draft: Draft<T>,
  item: T,
): Node {
  const { editing, messages } = table;
  const { h } = kit;
  const { value, error, base } = draft;
  const kind = editorKind(column);
  const save = () => void editing.save(draft);
  const cancel = () => editing.cancel(draft);
  const change = (next: unknown) => next !== draft.value && editing.change(draft, { value: next });
  const props = {
    "aria-label": column.header,
    "aria-invalid": !!error,
    ...bound(value, (field) => {
      draft.isPartial = field.validity.badInput;
      change(field.value);
    }),
  };

  let field: Child<Node>;
  if (kind === "custom") field = kit.custom(column.edit, { item, value, change, save, cancel }, draft);
  else if (kind === "longText") field = h("textarea", { ...props, rows: 5 });
  else if (kind === "select") {
    const choices = choicesOf(table, column);
    // A value that is not on offer must not turn into the first that is.
    const own = toDraft(table, column, column.read(base));
    const isOffered = choices.some((choice) => `${choice.value}` === own);
    field = dropdown(h, props, isOffered ? choices : [{ value: own, label: `${own}` }, ...choices]);
  } else {
    // A number input would read the browser's locale rather than the table's, and drop what it cannot read.
    const isNumber = kind === "number";
    field = h("input", { ...props, type: isNumber ? "text" : kind, enterKeyHint: "done" });
  }

  const now = column.read(item);
  const news =
    !isSameData(base, item) &&
    (isSameData(column.read(base), now) ? messages.rowChanged : messages.cellChanged(column.text(now, item)));
  return h(
    "div",
    { className: "unspool-editor", "data-kind": kind },
    field,
    (error || news) &&
      h(
        "div",
        { className: "unspool-editor-note", role: "alert" },
        error && h("p", { className: "unspool-problem" }, error),
        news && h("p", null, news),
        // A phone has no Escape key.
        kind !== "longText" && button(h, messages.cancel, cancel),
      ),
    kind === "longText" &&
      h(
        "div",
        { className: "unspool-actions" },
        button(h, messages.cancel, cancel),
        button(h, messages.save, save, { "data-primary": "" }),
      ),
  );
}
