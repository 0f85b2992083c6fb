// The comparisons with Chromium cover what ranges do. These cover their size.
import { createWindow } from "unspool/dom";
import { expect, test } from "vitest";

const MANY = 100_000;

test("a range takes its part of a very deep tree", () => {
  const { document } = createWindow();
  let deepest = document.body;
  for (let depth = 0; depth < MANY; depth++) deepest = deepest.appendChild(document.createElement("b"));
  deepest.append("left right");
  const range = document.createRange();
  range.selectNodeContents(document.body);
  range.setStart(deepest.firstChild, 5);
  expect(range.cloneContents().textContent).toBe("right");
  range.setEnd(deepest.firstChild, 4);
  range.setStart(document.body, 0);
  expect([range.extractContents().textContent, document.body.textContent]).toEqual(["left", " right"]);
});

test("a range follows the removal of very many siblings", () => {
  const { document } = createWindow("<br>".repeat(2 * MANY));
  const range = document.createRange();
  range.setStart(document.body, MANY / 2);
  range.setEnd(document.body, MANY / 2 + MANY);
  range.deleteContents();
  expect([document.body.childNodes.length, range.endOffset]).toEqual([MANY, MANY / 2]);
});
