import { DOMTokenList, parseHTML } from "unspool/dom";
import { describe, expect, test } from "vitest";

const element = (html) => parseHTML(html).body.firstChild;
const named = (name) => expect.objectContaining({ name });

describe.each([
  ["classList", (value) => element(`<p class="${value}">`).classList],
  ["relList", (value) => element(`<a rel="${value}">`).relList],
  ["a list bound to any attribute", (value) => new DOMTokenList(element(`<p data-x="${value}">`), "DATA-x")],
  ["a list that stands alone", (value) => Object.assign(new DOMTokenList(), { value })],
])("%s", (_, make) => {
  test("reads its tokens trimmed and without repeats, and its value as written", () => {
    const list = make(" a\tb  a\u00a0 a ");
    expect([...list]).toEqual(["a", "b", "a\u00a0"]);
    expect([list.length, list[1], list[3], list.item(0), list.item(-1)]).toEqual([
      3,
      "b",
      undefined,
      "a",
      null,
    ]);
    expect([list.contains("b"), list.contains("B"), list.contains("")]).toEqual([true, false, false]);
    expect([list.value, String(list)]).toEqual([" a\tb  a\u00a0 a ", " a\tb  a\u00a0 a "]);
  });

  test.each([
    ["add", ["c", "a", "c"], undefined, "a b c"],
    ["add", ["a"], undefined, "a b"],
    ["add", [null], undefined, "a b null"],
    ["remove", ["a"], undefined, "b"],
    ["remove", ["b", "a", "z"], undefined, ""],
    ["toggle", ["a"], false, "b"],
    ["toggle", ["c"], true, "a b c"],
    ["toggle", ["c", undefined], true, "a b c"],
    ["toggle", ["a", true], true, " a b a"],
    ["toggle", ["c", 0], false, " a b a"],
    ["replace", ["a", "c"], true, "c b"],
    ["replace", ["b", "a"], true, "a"],
    ["replace", ["z", "c"], false, " a b a"],
  ])("%s(%j) returns %j and leaves %j", (method, values, result, value) => {
    const list = make(" a b a");
    expect(list[method](...values)).toBe(result);
    expect(list.value).toBe(value);
    expect(Object.values(list)).toEqual([...new Set(value.match(/\S+/g))]);
  });

  test.each([
    ["add", ["c", ""], "SyntaxError"],
    ["add", ["c", "d e"], "InvalidCharacterError"],
    ["remove", ["a", "\n"], "InvalidCharacterError"],
    ["toggle", [""], "SyntaxError"],
    ["toggle", [], "TypeError"],
    ["replace", [" ", ""], "SyntaxError"],
    ["replace", ["a", "c d"], "InvalidCharacterError"],
  ])("%s(%j) throws a %s and changes nothing", (method, values, name) => {
    const list = make("a  b");
    expect(() => list[method](...values)).toThrow(named(name));
    expect(list.value).toBe("a  b");
  });

  test("iterates as an array does", () => {
    const list = make("a b");
    const seen = [];
    list.forEach((token, index, owner) => seen.push([index, token, owner === list]));
    expect(seen).toEqual([
      [0, "a", true],
      [1, "b", true],
    ]);
    expect([[...list.keys()], [...list.values()], [...list.entries()][1]]).toEqual([
      [0, 1],
      ["a", "b"],
      [1, "b"],
    ]);
  });

  test("can be reset", () => {
    const list = make("a b c");
    list.reset(["x y", "x"]);
    expect([list.value, list[2]]).toEqual(["x y", undefined]);
    list.reset();
    expect(list).toHaveLength(0);
  });
});

test("lists are live in both directions", () => {
  const paragraph = element("<p>");
  const [list, other] = [paragraph.classList, new DOMTokenList(paragraph)];
  list.remove("a");
  expect(paragraph.hasAttribute("class")).toBe(false);
  other.add("a");
  expect([paragraph.className, list[0]]).toEqual(["a", "a"]);
  paragraph.setAttribute("class", "b c");
  expect([list[1], other[1]]).toEqual(["c", "c"]);
  paragraph.classList = "d";
  expect([paragraph.classList === list, list.value]).toEqual([true, "d"]);
  paragraph.removeAttribute("class");
  expect([list.length, other[0]]).toEqual([0, undefined]);
});

test("a list is made from a string or an array", () => {
  expect(new DOMTokenList(" a b a").value).toBe("a b");
  expect(new DOMTokenList(["a", "b c", "a"]).value).toBe("a b c");
});

test("supports knows rel's keywords, and throws for class", () => {
  const link = element("<a>");
  expect([link.relList.supports("NoOpener"), link.relList.supports("stylesheet")]).toEqual([true, false]);
  expect(() => link.classList.supports("a")).toThrow(TypeError);
});
