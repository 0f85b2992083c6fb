// What a click does besides calling listeners. Nothing navigates, and no form is sent.
import { type Activation, dispatch, fire } from "../events/event-target.js";
import { PointerEvent, SubmitEvent } from "../events/event-types.js";
import { Event } from "../events/event.js";
import { viewOf } from "../nodes/view.js";
import { elementById } from "../selectors/query.js";
import { lowerCase } from "../tree/ascii.js";
import { has, setValue, valueOf } from "../tree/attributes.js";
import {
  formOf,
  inputType,
  isChecked,
  isDisabled,
  isInput,
  isTag,
  radioGroup,
  setChecked,
} from "../tree/controls.js";
import { extraOf, type TreeNode } from "../tree/tree-node.js";
import {
  closest,
  contains,
  findChild,
  findElement,
  findElements,
  isConnected,
  rootOf,
} from "../tree/walk.js";

const clicking = new WeakSet<TreeNode>();

export function click(element: TreeNode): void {
  if (clicking.has(element) || (isControl(element) && isDisabled(element))) return;
  clicking.add(element);
  const init = {
    bubbles: true,
    cancelable: true,
    composed: true,
    view: element.document.window ?? null,
    pointerId: -1,
  };
  dispatch(viewOf(element), new PointerEvent("click", init));
  clicking.delete(element);
}

export const isControl = isTag("button", "input", "select", "textarea");

const isLabelable = (node: TreeNode) =>
  (isControl(node) || isTag("meter", "output", "progress")(node)) && !isInput(node, "hidden");

export function controlOf(label: TreeNode): TreeNode | null {
  const id = valueOf(label, "for");
  const control = id === undefined ? findElement(label, isLabelable) : elementById(rootOf(label), id);
  return control && isLabelable(control) ? control : null;
}

export function requestSubmit(form: TreeNode, submitter: TreeNode | null): void {
  if (!isConnected(form)) return;
  fire(
    viewOf(form),
    new SubmitEvent("submit", { bubbles: true, cancelable: true, submitter: viewOf(submitter) }),
  );
}

export const controlsOf = (form: TreeNode): TreeNode[] =>
  findElements(
    rootOf(form),
    (node) => (isControl(node) || isTag("fieldset", "object", "output")(node)) && formOf(node) === form,
  );

export function resetForm(form: TreeNode): void {
  if (!fire(viewOf(form), new Event("reset", { bubbles: true, cancelable: true }))) return;
  for (const control of controlsOf(form)) {
    for (const { extra } of [control, ...findElements(control, isTag("option"))]) {
      if (extra) extra.value = extra.checked = extra.noSelection = undefined;
    }
  }
}

function toggle(input: TreeNode): Activation {
  const isRadio = isInput(input, "radio");
  const wasChecked = isChecked(input);
  const previous = isRadio ? radioGroup(input).find(isChecked) : undefined;
  const { indeterminate } = extraOf(input);
  setChecked(input, isRadio || !wasChecked);
  if (!isRadio) extraOf(input).indeterminate = false;
  return (canceled) => {
    if (canceled) {
      setChecked(previous ?? input, previous ? true : wasChecked);
      extraOf(input).indeterminate = indeterminate;
    } else if (isConnected(input) && previous !== input) {
      fire(viewOf(input), new Event("input", { bubbles: true, composed: true }));
      fire(viewOf(input), new Event("change", { bubbles: true }));
    }
  };
}

function press(button: TreeNode): void {
  const form = formOf(button);
  if (!form || isDisabled(button)) return;
  const type = button.name.tag === "input" ? inputType(button) : lowerCase(valueOf(button, "type") ?? "");
  const submits = button.name.tag === "input" ? type === "submit" || type === "image" : type !== "button";
  if (type === "reset") resetForm(form);
  else if (submits) requestSubmit(form, button);
}

const isInteractive = (node: TreeNode) =>
  isControl(node) ||
  isTag("details", "embed", "iframe", "label")(node) ||
  (isTag("a")(node) && has(node, "href"));

function clickLabel(label: TreeNode, clicked: TreeNode): void {
  const control = controlOf(label);
  const interactive = closest(clicked, (node) => node === label || isInteractive(node));
  if (control && interactive === label && !contains(control, clicked)) click(control);
}

function toggleDetails(summary: TreeNode): void {
  const details = summary.parent;
  if (details?.name.tag !== "details" || findChild(details, isTag("summary")) !== summary) return;
  setValue(details, "open", has(details, "open") ? null : "");
}

/** Begins what a click on `clicked` does to `element`, which is it or an ancestor. */
export function activate(element: TreeNode, clicked: TreeNode): Activation | undefined {
  const unlessCanceled = (act: () => void) => (canceled: boolean) => void (canceled || act());
  if (isInput(element, "checkbox", "radio")) return toggle(element);
  switch (element.name.tag) {
    case "input":
    case "button":
      return unlessCanceled(() => press(element));
    case "label":
      return unlessCanceled(() => clickLabel(element, clicked));
    case "summary":
      return unlessCanceled(() => toggleDetails(element));
    default:
      // A link takes the click from its ancestors, though it goes nowhere.
      return isTag("a", "area")(element) && has(element, "href") ? () => {} : undefined;
  }
}
