// The members of forms and their controls that do more than mirror an attribute.
import { toText, toTextOrEmpty } from "../idl.js";
import { collection, Found } from "../lists/collections.js";
import { insertChecked, type Node, nodeOf } from "../nodes/node.js";
import { kept, viewOf } from "../nodes/view.js";
import { trimSpace } from "../tree/ascii.js";
import { has, setValue, valueOf } from "../tree/attributes.js";
import {
  formOf,
  inputType,
  isChecked,
  isInput,
  isSelected,
  optionsOf,
  optionText,
  optionValue,
  selectedOptions,
  selectOf,
  selectOnly,
  setChecked,
} from "../tree/controls.js";
import { replaceWithText } from "../tree/mutation.js";
import { runReactions } from "../tree/reactions.js";
import { extraOf, type TreeNode } from "../tree/tree-node.js";
import { childTextOf } from "../tree/walk.js";
import { controlOf, controlsOf, requestSubmit, resetForm } from "./activation.js";

export function setText(element: TreeNode, text: unknown): void {
  replaceWithText(element, toText(text));
  runReactions();
}

/** For lists that depend on state which the document's version does not count. */
const uncached = (search: () => TreeNode[]) =>
  collection({
    get length() {
      return search().length;
    },
    at: (index) => search()[index],
  });

export class FormOwned {
  get form() {
    return viewOf(formOf(nodeOf(this)));
  }
}

export class Form {
  get elements() {
    return kept(nodeOf(this), "elements", (form) =>
      collection(new Found(form, () => controlsOf(form).filter((control) => !isInput(control, "image")))),
    );
  }
  get length() {
    return this.elements.length;
  }

  requestSubmit(submitter: Node | null = null): void {
    requestSubmit(nodeOf(this), submitter && nodeOf(submitter));
  }

  reset(): void {
    resetForm(nodeOf(this));
  }
}

export class Label {
  get control() {
    return viewOf(controlOf(nodeOf(this)));
  }
}

const valueIsAttribute = (input: TreeNode) =>
  isInput(input, "hidden", "submit", "image", "reset", "button", "checkbox", "radio");

export class Input {
  get type() {
    return inputType(nodeOf(this));
  }
  set type(type) {
    setValue(nodeOf(this), "type", toText(type));
  }

  get value() {
    const input = nodeOf(this);
    const attribute = valueOf(input, "value");
    if (valueIsAttribute(input)) return attribute ?? (isInput(input, "checkbox", "radio") ? "on" : "");
    const value = (input.extra?.value ?? attribute ?? "").replace(/[\r\n]/g, "");
    if (isInput(input, "number"))
      return /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i.test(value) ? value : "";
    return isInput(input, "file") ? "" : isInput(input, "url", "email") ? trimSpace(value) : value;
  }
  set value(value) {
    const input = nodeOf(this);
    if (valueIsAttribute(input)) setValue(input, "value", toTextOrEmpty(value));
    else extraOf(input).value = toTextOrEmpty(value);
  }

  get checked() {
    return isChecked(nodeOf(this));
  }
  set checked(checked) {
    setChecked(nodeOf(this), Boolean(checked));
  }
  get indeterminate() {
    return nodeOf(this).extra?.indeterminate ?? false;
  }
  set indeterminate(value) {
    extraOf(nodeOf(this)).indeterminate = Boolean(value);
  }
}

export class TextArea {
  get type() {
    return "textarea";
  }
  get defaultValue() {
    return childTextOf(nodeOf(this));
  }
  set defaultValue(text) {
    setText(nodeOf(this), text);
  }
  get value() {
    return (nodeOf(this).extra?.value ?? childTextOf(nodeOf(this))).replace(/\r\n?/g, "\n");
  }
  set value(value) {
    extraOf(nodeOf(this)).value = toTextOrEmpty(value);
  }
}

export class Select {
  get type() {
    return has(nodeOf(this), "multiple") ? "select-multiple" : "select-one";
  }
  get options() {
    return kept(nodeOf(this), "options", (select) => collection(new Found(select, () => optionsOf(select))));
  }
  get selectedOptions() {
    return kept(nodeOf(this), "selectedOptions", (select) => uncached(() => selectedOptions(select)));
  }
  get length() {
    return this.options.length;
  }
  get selectedIndex() {
    return optionsOf(nodeOf(this)).indexOf(selectedOptions(nodeOf(this))[0]!);
  }
  set selectedIndex(index) {
    selectOnly(nodeOf(this), optionsOf(nodeOf(this))[index | 0]);
  }
  get value() {
    const [option] = selectedOptions(nodeOf(this));
    return option ? optionValue(option) : "";
  }
  set value(value) {
    const select = nodeOf(this);
    selectOnly(
      select,
      optionsOf(select).find((option) => optionValue(option) === toText(value)),
    );
  }

  item(index: number) {
    return this.options.item(index);
  }

  add(option: Node, before: Node | number | null = null): void {
    const select = nodeOf(this);
    const next = typeof before === "number" ? optionsOf(select)[before] : before && nodeOf(before);
    insertChecked(nodeOf(option), next?.parent ?? select, next ?? null);
  }
}

export class Option {
  get value() {
    return optionValue(nodeOf(this));
  }
  set value(value) {
    setValue(nodeOf(this), "value", toText(value));
  }
  get text() {
    return optionText(nodeOf(this));
  }
  set text(text) {
    setText(nodeOf(this), text);
  }
  get label() {
    return valueOf(nodeOf(this), "label") ?? optionText(nodeOf(this));
  }
  set label(label) {
    setValue(nodeOf(this), "label", toText(label));
  }
  get index() {
    const select = selectOf(nodeOf(this));
    return select ? optionsOf(select).indexOf(nodeOf(this)) : 0;
  }
  get selected() {
    return isSelected(nodeOf(this));
  }
  set selected(selected) {
    const option = nodeOf(this);
    const select = selectOf(option);
    if (selected && select && !has(select, "multiple")) selectOnly(select, option);
    else extraOf(option).checked = Boolean(selected);
  }
}
