// The insertion modes from the start of a document to its body, and those for text and templates.
import { skipSpace } from "../tree/ascii.js";
import { CELL, HEAD_CONTENT, TABLE_PART, VOID } from "../tree/categories.js";
import { type Builder, implied, type Mode, type StartTag } from "./builder.js";

interface EarlyRules {
  /** Supplies what the markup left out, and returns the mode that comes next. */
  leave(builder: Builder): Mode;
  /** True if the token was handled. */
  start?(builder: Builder, token: StartTag): boolean;
  end?(builder: Builder, tag: string): boolean;
  keepsSpace?: boolean;
}

/** A mode that any token it has no rule for moves on from. */
function earlyMode({ leave, start, end, keepsSpace }: EarlyRules): Mode {
  return {
    start(builder, token) {
      if (token.name.tag === "html" && builder.stack.items.length > 0)
        builder.modes.inBody.start(builder, token);
      else if (!start?.(builder, token)) builder.enter(leave(builder)).start(builder, token);
    },
    end(builder, name) {
      if (!end?.(builder, name.tag)) builder.enter(leave(builder)).end(builder, name);
    },
    text(builder, text) {
      const space = skipSpace(text);
      if (keepsSpace) builder.insertText(text.slice(0, space));
      if (space < text.length) builder.enter(leave(builder)).text(builder, text.slice(space));
    },
  };
}

const impliesBody = (tag: string) => tag === "body" || tag === "html" || tag === "br";
const ignoreStrayEnd = (_: Builder, tag: string) => !impliesBody(tag) && tag !== "head";

export const initial = earlyMode({
  leave(builder) {
    builder.document.quirks = true;
    return builder.modes.beforeHtml;
  },
});

export const beforeHtml = earlyMode({
  leave(builder) {
    builder.open(implied("html"));
    return builder.modes.beforeHead;
  },
  start(builder, token) {
    if (token.name.tag !== "html") return false;
    builder.open(token);
    builder.mode = builder.modes.beforeHead;
    return true;
  },
  end: ignoreStrayEnd,
});

export const beforeHead = earlyMode({
  leave(builder) {
    builder.head = builder.open(implied("head"));
    return builder.modes.inHead;
  },
  start(builder, token) {
    if (token.name.tag !== "head") return false;
    builder.head = builder.open(token);
    builder.mode = builder.modes.inHead;
    return true;
  },
  end: ignoreStrayEnd,
});

/** Handles a tag of the category `HEAD_CONTENT`, wherever it is. */
export function startHeadContent(builder: Builder, token: StartTag): void {
  const { tag, categories } = token.name;
  if (categories & VOID) {
    builder.insert(token);
  } else if (tag === "template") {
    builder.open(token);
    builder.formatting.pushMarker();
    builder.framesetOk = false;
    builder.templateModes.push(builder.enter(builder.modes.inTemplate));
  } else {
    builder.openText(token, tag === "script" ? "script" : tag === "title" ? "text" : "raw");
  }
}

export function endTemplate(builder: Builder): void {
  if (builder.stack.templates === 0 || !builder.stack.close("template", 0)) return;
  builder.formatting.clearToMarker();
  builder.templateModes.pop();
  builder.resetMode();
}

function leaveHead(builder: Builder): Mode {
  builder.stack.pop();
  return builder.modes.afterHead;
}

export const inHead = earlyMode({
  keepsSpace: true,
  leave: leaveHead,
  start(builder, token) {
    if (token.name.categories & HEAD_CONTENT) {
      startHeadContent(builder, token);
    } else if (token.name.tag !== "noscript") {
      return token.name.tag === "head";
    } else if (builder.document.syntax.scripting) {
      builder.openText(token, "raw");
    } else {
      builder.open(token);
      builder.mode = builder.modes.inHeadNoscript;
    }
    return true;
  },
  end(builder, tag) {
    if (tag === "head") builder.mode = leaveHead(builder);
    else if (tag === "template") endTemplate(builder);
    return !impliesBody(tag);
  },
});

function leaveNoscript(builder: Builder): Mode {
  builder.stack.pop();
  return builder.modes.inHead;
}

export const inHeadNoscript = earlyMode({
  keepsSpace: true,
  leave: leaveNoscript,
  start(builder, token) {
    const { tag } = token.name;
    const allowed = ["basefont", "bgsound", "link", "meta", "noframes", "style"].includes(tag);
    if (allowed) startHeadContent(builder, token);
    return allowed || tag === "head" || tag === "noscript";
  },
  end(builder, tag) {
    if (tag === "noscript") builder.mode = leaveNoscript(builder);
    return tag !== "br";
  },
});

export const afterHead = earlyMode({
  keepsSpace: true,
  leave(builder) {
    builder.open(implied("body"));
    return builder.modes.inBody;
  },
  start(builder, token) {
    const { tag, categories } = token.name;
    if (tag === "body" || tag === "frameset") {
      builder.open(token);
      builder.framesetOk &&= tag === "frameset";
      builder.mode = tag === "body" ? builder.modes.inBody : builder.modes.inFrameset;
    } else if (categories & HEAD_CONTENT) {
      builder.stack.push(builder.head!);
      startHeadContent(builder, token);
      builder.stack.remove(builder.head!);
    } else {
      return tag === "head";
    }
    return true;
  },
  end: (_, tag) => !impliesBody(tag),
});

/** Inside a script, a style and the like. The tokenizer sends only its text and its end tag. */
export const inText: Mode = {
  start() {},
  end(builder) {
    builder.stack.pop();
    builder.mode = builder.modeAfterText;
  },
  text: (builder, text) => builder.insertText(text),
};

/** A template's first tag decides whether it holds rows, cells, columns or ordinary content. */
export const inTemplate: Mode = {
  start(builder, token) {
    const { modes, templateModes } = builder;
    const { tag, categories } = token.name;
    if (categories & HEAD_CONTENT) return startHeadContent(builder, token);
    let mode = categories & TABLE_PART ? modes.inTable : modes.inBody;
    if (tag === "col") mode = modes.inColumnGroup;
    else if (tag === "tr") mode = modes.inTableBody;
    else if (categories & CELL) mode = modes.inRow;
    templateModes[templateModes.length - 1] = mode;
    builder.enter(mode).start(builder, token);
  },
  end(builder, { tag }) {
    if (tag === "template") endTemplate(builder);
  },
  text: (builder, text) => builder.modes.inBody.text(builder, text),
};
