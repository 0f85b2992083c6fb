// The pseudo-classes that take no argument.
import { lowerCase } from "../tree/ascii.js";
import { has, valueOf } from "../tree/attributes.js";
import {
  canBeDisabled,
  formOf,
  inputType,
  isChecked,
  isDisabled,
  isInput,
  isTag,
  optionValue,
  radioGroup,
  selectedOptions,
  selectOf,
  wantsSelection,
} from "../tree/controls.js";
import { isCustomName } from "../tree/name-rules.js";
import { DOCUMENT, ELEMENT, type TreeNode } from "../tree/tree-node.js";
import {
  childTextOf,
  closest,
  contains,
  elementBackFrom,
  elementFrom,
  findChild,
  findElement,
  isText,
} from "../tree/walk.js";
import { type Matcher, type Search, siblingCounter } from "./search.js";

const never: Matcher = () => false;
const isFirst: Matcher = (element) => elementBackFrom(element.previous) === null;
const isLast: Matcher = (element) => elementFrom(element.next) === null;
const sameTypeBefore = siblingCounter(false);
const sameTypeAfter = siblingCounter(true);
const isLink: Matcher = (element) => isTag("a", "area")(element) && has(element, "href");
const isFocused: Matcher = (element) => element.document.focused === element;
const isField = isTag("input", "select", "textarea");
const isCheckable = (element: TreeNode) => isInput(element, "checkbox", "radio");
const isRequired = (element: TreeNode) =>
  isField(element) &&
  has(element, "required") &&
  !isInput(element, "hidden", "range", "color", "submit", "image", "reset", "button");
const isTextField = (element: TreeNode) =>
  element.name.tag === "textarea" ||
  (element.name.tag === "input" &&
    !/^(?:hidden|range|color|checkbox|radio|file|submit|image|reset|button)$/.test(inputType(element)));
const isGroup = isTag("form", "fieldset");
const typedIn = (field: TreeNode) =>
  field.extra?.value ?? (field.name.tag === "input" ? valueOf(field, "value") : childTextOf(field));
const isSubmit = (element: TreeNode) =>
  isInput(element, "submit", "image") ||
  (element.name.tag === "button" && !/^(?:reset|button)$/i.test(valueOf(element, "type") ?? ""));

function isEditable(element: TreeNode): boolean {
  if (isTag("input", "textarea")(element))
    return isTextField(element) && !has(element, "readonly") && !isDisabled(element);
  const host = closest(element, (node) =>
    /^(?:true|false|plaintext-only|)$/i.test(valueOf(node, "contenteditable") ?? "?"),
  );
  return host !== null && lowerCase(valueOf(host, "contenteditable")!) !== "false";
}

function isSelected(option: TreeNode, search: Search): boolean {
  const select = selectOf(option);
  if (!select) return wantsSelection(option);
  // Worked out once for each select, not for each of its options.
  const memo = search.memo(isSelected);
  if (!memo.has(select)) for (const node of [select, ...selectedOptions(select)]) memo.set(node, 1);
  return memo.has(option);
}

function isDefault(element: TreeNode): boolean {
  if (isCheckable(element)) return has(element, "checked");
  if (element.name.tag === "option") return has(element, "selected");
  const form = isSubmit(element) ? formOf(element) : null;
  return form !== null && findElement(form, isSubmit) === element;
}

function isTarget(element: TreeNode): boolean {
  const { url, node } = element.document;
  const id = valueOf(element, "id");
  if (!id || !url.endsWith(`#${encodeURI(id)}`)) return false;
  return findElement(node, (other) => valueOf(other, "id") === id) === element;
}

const isValidated = (element: TreeNode) =>
  (isField(element) || isSubmit(element)) &&
  !isDisabled(element) &&
  !has(element, "readonly") &&
  !isInput(element, "hidden", "reset", "button", "image");

/** Of a control's constraints, only `required` is checked. */
function isMissing(element: TreeNode): boolean {
  if (!isRequired(element) || !isValidated(element)) return false;
  if (isInput(element, "radio")) return !radioGroup(element).some(isChecked);
  if (isCheckable(element)) return !isChecked(element);
  return element.name.tag === "select" ? !selectedOptions(element).some(optionValue) : !typedIn(element);
}

const isInvalid = (element: TreeNode) =>
  isGroup(element) ? findElement(element, isMissing) !== null : isMissing(element);

export const STATES = new Map<string, Matcher>(
  Object.entries<Matcher>({
    root: (element) => element.parent?.type === DOCUMENT,
    scope: (element, search) => element === search.scope,
    empty: (element) =>
      !findChild(element, (child) => child.type === ELEMENT || (isText(child) && child.data !== "")),
    "first-child": isFirst,
    "last-child": isLast,
    "only-child": (element, search) => isFirst(element, search) && isLast(element, search),
    "first-of-type": (element, search) => sameTypeBefore(element, search) === 0,
    "last-of-type": (element, search) => sameTypeAfter(element, search) === 0,
    "only-of-type": (element, search) =>
      sameTypeBefore(element, search) + sameTypeAfter(element, search) === 0,
    link: isLink,
    "any-link": isLink,
    target: isTarget,
    defined: ({ name, extra }) => Boolean(extra?.definition) || !(isCustomName(name.tag) || extra?.is),
    checked: (element, search) =>
      element.name.tag === "option"
        ? isSelected(element, search)
        : isCheckable(element) && isChecked(element),
    indeterminate: (element) =>
      (isInput(element, "checkbox") && element.extra?.indeterminate === true) ||
      (isInput(element, "radio") && !radioGroup(element).some(isChecked)) ||
      (element.name.tag === "progress" && !has(element, "value")),
    default: isDefault,
    disabled: isDisabled,
    enabled: (element) => canBeDisabled(element) && !isDisabled(element),
    required: isRequired,
    optional: (element) => isField(element) && !isRequired(element),
    "read-write": isEditable,
    "read-only": (element) => element.name.tag !== "" && !isEditable(element),
    "placeholder-shown": (element) =>
      isTextField(element) && has(element, "placeholder") && !typedIn(element),
    invalid: isInvalid,
    valid: (element) => (isGroup(element) || isValidated(element)) && !isInvalid(element),
    open: (element) => isTag("details", "dialog")(element) && has(element, "open"),
    focus: isFocused,
    "focus-visible": isFocused,
    "focus-within": (element) => contains(element, element.document.focused ?? null),
    // These need a user, a screen or a shadow tree.
    active: never,
    autofill: never,
    fullscreen: never,
    host: never,
    hover: never,
    modal: never,
    "popover-open": never,
    "user-invalid": never,
    "user-valid": never,
    visited: never,
  }),
);
