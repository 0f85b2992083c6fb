// The state of form controls, which properties, selectors and the parser all read.
import { collapseSpace, lowerCase, trimSpace } from "./ascii.js";
import { has, valueOf } from "./attributes.js";
import { extraOf, type TreeNode } from "./tree-node.js";
import {
  closest,
  findChild,
  findElement,
  findElements,
  isConnected,
  rootOf,
  type Test,
  textOf,
} from "./walk.js";

/** A test for the HTML elements with these names. */
export const isTag =
  (...tags: string[]): Test =>
  (node) =>
    tags.includes(node.name.tag);

const INPUT_TYPE =
  /^(?:hidden|search|tel|url|email|password|date|month|week|time|datetime-local|number|range|color|checkbox|radio|file|submit|image|reset|button)$/;

export function inputType(input: TreeNode): string {
  const type = lowerCase(valueOf(input, "type") ?? "");
  return INPUT_TYPE.test(type) ? type : "text";
}

export const isInput = (node: TreeNode, ...types: string[]): boolean =>
  node.name.tag === "input" && types.includes(inputType(node));

export function formOf(control: TreeNode): TreeNode | null {
  const id = valueOf(control, "form");
  if (id === undefined || !isConnected(control)) return closest(control.parent, isTag("form"));
  const named = findElement(rootOf(control), (element) => valueOf(element, "id") === id);
  return named?.name.tag === "form" ? named : null;
}

export const canBeDisabled = isTag("button", "input", "select", "textarea", "fieldset", "optgroup", "option");

export function isDisabled(element: TreeNode): boolean {
  if (!canBeDisabled(element)) return false;
  if (has(element, "disabled")) return true;
  const { parent, name } = element;
  if (name.tag === "option") return parent?.name.tag === "optgroup" && has(parent, "disabled");
  if (name.tag === "optgroup") return false;
  for (let child = element; child.parent; child = child.parent) {
    const inDisabled = child.parent.name.tag === "fieldset" && has(child.parent, "disabled");
    if (inDisabled && child !== findChild(child.parent, isTag("legend"))) return true;
  }
  return false;
}

export function radioGroup(radio: TreeNode): TreeNode[] {
  const name = valueOf(radio, "name");
  if (!name || !radio.parent) return [radio];
  const form = formOf(radio);
  return findElements(
    rootOf(radio),
    (other) => isInput(other, "radio") && valueOf(other, "name") === name && formOf(other) === form,
  );
}

const wantsCheck = (input: TreeNode): boolean => input.extra?.checked ?? has(input, "checked");

/** Of several radio buttons in a group that ask to be checked, the last one is. */
export const isChecked = (input: TreeNode): boolean =>
  wantsCheck(input) && (!isInput(input, "radio") || radioGroup(input).findLast(wantsCheck) === input);

export function setChecked(input: TreeNode, checked: boolean): void {
  if (isInput(input, "radio") && (checked || isChecked(input))) {
    for (const radio of radioGroup(input).filter(wantsCheck)) extraOf(radio).checked = false;
  }
  extraOf(input).checked = checked;
}

const endsOptions = isTag("select", "datalist", "option");

export function selectOf(option: TreeNode): TreeNode | null {
  const owner = closest(option.parent, endsOptions);
  return owner?.name.tag === "select" ? owner : null;
}

export const optionsOf = (select: TreeNode): TreeNode[] =>
  findElements(select, (node) => node.name.tag === "option" && selectOf(node) === select);

export const optionText = (option: TreeNode): string => trimSpace(collapseSpace(textOf(option)));
export const optionValue = (option: TreeNode): string => valueOf(option, "value") ?? optionText(option);

export const wantsSelection = (option: TreeNode): boolean => option.extra?.checked ?? has(option, "selected");

export function selectedOptions(select: TreeNode): TreeNode[] {
  const options = optionsOf(select);
  const selected = options.filter(wantsSelection);
  if (has(select, "multiple")) return selected;
  if (selected.length > 0) return selected.slice(-1);
  if (select.extra?.noSelection || Number(valueOf(select, "size")) > 1) return [];
  const first = options.find((option) => !isDisabled(option));
  return first ? [first] : [];
}

export function isSelected(option: TreeNode): boolean {
  const select = selectOf(option);
  return select && !has(select, "multiple") ? selectedOptions(select)[0] === option : wantsSelection(option);
}

export function selectOnly(select: TreeNode, chosen: TreeNode | undefined): void {
  for (const option of optionsOf(select)) extraOf(option).checked = option === chosen;
  extraOf(select).noSelection = !chosen;
}
