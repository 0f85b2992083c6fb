// The insertion modes for tables and their parts.
import { isBlank, skipSpace } from "../tree/ascii.js";
import { CELL, FOSTERS, ROW, SECTION, TABLE_PART, TABLE_SCOPE } from "../tree/categories.js";
import type { Name } from "../tree/name.js";
import { inBody, isHiddenInput } from "./body-mode.js";
import { type Builder, implied, type Mode, type StartTag } from "./builder.js";
import { endTemplate, startHeadContent } from "./head-modes.js";

/** An end tag that no table mode passes on to the rules for the body. */
const isStructural = ({ tag, categories }: Name) =>
  categories & TABLE_PART || tag === "body" || tag === "html";

/** Treats a token as in the body, but moves what it inserts out in front of the table. */
function foster<Token>(
  builder: Builder,
  handle: (builder: Builder, token: Token) => void,
  token: Token,
): void {
  builder.fostering = true;
  handle(builder, token);
  builder.fostering = false;
}

function closeTable(builder: Builder): boolean {
  const closed = builder.stack.close("table", TABLE_SCOPE);
  if (closed) builder.resetMode();
  return closed;
}

function startTablePart(builder: Builder, token: StartTag): void {
  const { modes } = builder;
  const { tag, categories } = token.name;
  builder.stack.popTo(TABLE_SCOPE);
  if (tag === "caption") {
    builder.formatting.pushMarker();
    builder.open(token);
    builder.mode = modes.inCaption;
    return;
  }
  const isColumn = tag === "col" || tag === "colgroup";
  const isGroup = tag === "colgroup" || categories & SECTION;
  builder.open(isGroup ? token : implied(isColumn ? "colgroup" : "tbody"));
  builder.mode = isColumn ? modes.inColumnGroup : modes.inTableBody;
  if (!isGroup) builder.mode.start(builder, token);
}

export const inTable: Mode = {
  start(builder, token) {
    const { tag, categories } = token.name;
    if (categories & TABLE_PART) {
      startTablePart(builder, token);
    } else if (tag === "table") {
      if (closeTable(builder)) builder.startTag(token);
    } else if (tag === "style" || tag === "script" || tag === "template") {
      startHeadContent(builder, token);
    } else if (tag === "input" && isHiddenInput(token)) {
      builder.insert(token);
    } else if (tag === "form") {
      if (builder.stack.templates === 0) builder.form ??= builder.insert(token);
    } else {
      foster(builder, inBody.start, token);
    }
  },
  end(builder, name) {
    if (name.tag === "table") closeTable(builder);
    else if (!isStructural(name)) foster(builder, inBody.end, name);
  },
  text(builder, text) {
    if (builder.hasNull) text = text.replaceAll("\0", "");
    const { tag, categories } = builder.stack.current.name;
    if ((categories & FOSTERS || tag === "template") && isBlank(text)) builder.insertText(text);
    else foster(builder, inBody.text, text);
  },
};

/** Closes the innermost part if there is one, and goes back to the mode of what holds it. */
function closePart(builder: Builder, part: string | number, outer: Mode): boolean {
  if (!builder.stack.close(part, TABLE_SCOPE)) return false;
  if (part === "caption" || part === CELL) builder.formatting.clearToMarker();
  builder.mode = outer;
  return true;
}

const isOpen = (builder: Builder, { tag }: Name) => builder.stack.find(tag, TABLE_SCOPE) >= 0;

export const inCaption: Mode = {
  start(builder, token) {
    if (!(token.name.categories & TABLE_PART)) inBody.start(builder, token);
    else if (closePart(builder, "caption", inTable)) inTable.start(builder, token);
  },
  end(builder, name) {
    if (name.tag === "caption" || name.tag === "table") {
      if (closePart(builder, "caption", inTable) && name.tag === "table") inTable.end(builder, name);
    } else if (!isStructural(name)) {
      inBody.end(builder, name);
    }
  },
  text: inBody.text,
};

const closeColumnGroup = (builder: Builder) =>
  builder.stack.current.name.tag === "colgroup" && closePart(builder, "colgroup", inTable);

export const inColumnGroup: Mode = {
  start(builder, token) {
    const { tag } = token.name;
    if (tag === "col") builder.insert(token);
    else if (tag === "html" || tag === "template") inBody.start(builder, token);
    else if (closeColumnGroup(builder)) inTable.start(builder, token);
  },
  end(builder, name) {
    if (name.tag === "template") endTemplate(builder);
    else if (name.tag !== "col" && closeColumnGroup(builder)) inTable.end(builder, name);
  },
  text(builder, text) {
    const space = skipSpace(text);
    builder.insertText(text.slice(0, space));
    if (space === text.length) return;
    if (closeColumnGroup(builder)) inTable.text(builder, text.slice(space));
    else builder.insertText(text.slice(space).replace(/[^\t\n\f\r ]+/g, ""));
  },
};

export const inTableBody: Mode = {
  start(builder, token) {
    const { categories } = token.name;
    if (categories & (ROW | CELL)) {
      builder.stack.popTo(SECTION | TABLE_SCOPE);
      builder.open(categories & ROW ? token : implied("tr"));
      builder.mode = inRow;
      if (categories & CELL) inRow.start(builder, token);
    } else if (!(categories & TABLE_PART) || closePart(builder, SECTION, inTable)) {
      inTable.start(builder, token);
    }
  },
  end(builder, name) {
    if (name.categories & SECTION) closePart(builder, name.tag, inTable);
    else if (name.tag !== "table" || closePart(builder, SECTION, inTable)) inTable.end(builder, name);
  },
  text: inTable.text,
};

export const inRow: Mode = {
  start(builder, token) {
    const { categories } = token.name;
    if (categories & CELL) {
      builder.stack.popTo(ROW | TABLE_SCOPE);
      builder.open(token);
      builder.mode = inCell;
      builder.formatting.pushMarker();
    } else if (!(categories & TABLE_PART)) {
      inTable.start(builder, token);
    } else if (closePart(builder, ROW, inTableBody)) {
      inTableBody.start(builder, token);
    }
  },
  end(builder, name) {
    if (!(name.categories & FOSTERS)) return inTable.end(builder, name);
    if (name.categories & SECTION && !isOpen(builder, name)) return;
    if (closePart(builder, ROW, inTableBody) && name.tag !== "tr") inTableBody.end(builder, name);
  },
  text: inTable.text,
};

export const inCell: Mode = {
  start(builder, token) {
    if (!(token.name.categories & TABLE_PART)) inBody.start(builder, token);
    else if (closePart(builder, CELL, inRow)) inRow.start(builder, token);
  },
  end(builder, name) {
    if (name.categories & (CELL | FOSTERS)) {
      const closed = isOpen(builder, name) && closePart(builder, CELL, inRow);
      if (closed && name.categories & FOSTERS) inRow.end(builder, name);
    } else if (!isStructural(name)) {
      inBody.end(builder, name);
    }
  },
  text: inBody.text,
};
