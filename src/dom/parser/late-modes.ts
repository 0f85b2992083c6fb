// The insertion modes after the body, and those for framesets.
import { isBlank } from "../tree/ascii.js";
import { inBody } from "./body-mode.js";
import type { Builder, Mode, StartTag } from "./builder.js";

/** Anything but whitespace after `</body>` goes back into the body. */
const pastBody = (): Mode => ({
  start(builder, token) {
    if (token.name.tag !== "html") builder.mode = inBody;
    inBody.start(builder, token);
  },
  end(builder, name) {
    if (name.tag !== "html") builder.enter(inBody).end(builder, name);
    else if (!builder.context) builder.mode = afterAfterBody;
  },
  text(builder, text) {
    if (!isBlank(text)) builder.mode = inBody;
    inBody.text(builder, text);
  },
});

// They differ only in where a comment goes, which the builder decides.
export const afterBody = pastBody();
export const afterAfterBody = pastBody();

const spaceIn = (text: string) => text.replace(/[^\t\n\f\r ]+/g, "");

function startAmongFrames(builder: Builder, token: StartTag): void {
  if (token.name.tag === "html" || token.name.tag === "noframes") inBody.start(builder, token);
}

export const inFrameset: Mode = {
  start(builder, token) {
    if (token.name.tag === "frameset") builder.open(token);
    else if (token.name.tag === "frame") builder.insert(token);
    else startAmongFrames(builder, token);
  },
  end(builder, { tag }) {
    const { stack } = builder;
    if (tag !== "frameset" || stack.items.length === 1) return;
    stack.pop();
    if (!builder.context && stack.current.name.tag !== "frameset") builder.mode = afterFrameset;
  },
  text: (builder, text) => builder.insertText(spaceIn(text)),
};

export const afterFrameset: Mode = {
  start: startAmongFrames,
  end(builder, { tag }) {
    if (tag === "html") builder.mode = afterAfterFrameset;
  },
  text: inFrameset.text,
};

export const afterAfterFrameset: Mode = {
  start: startAmongFrames,
  end() {},
  text: (builder, text) => inBody.text(builder, spaceIn(text)),
};
