// The rules for SVG and MathML inside HTML.
import { isBlank, lowerCase, words } from "../tree/ascii.js";
import { valueOf } from "../tree/attributes.js";
import {
  HTML_INSIDE,
  IS_HTML,
  LEAVES_FOREIGN,
  MATH_TEXT,
  MATHML,
  SVG,
  XLINK,
  XML,
  XMLNS,
} from "../tree/categories.js";
import { Name } from "../tree/name.js";
import { Attribute, type TreeNode } from "../tree/tree-node.js";
import type { Builder, StartTag } from "./builder.js";
import { MAX_DEPTH } from "./open-elements.js";

const byLowerCase = (names: string) => new Map(words(names).map((name) => [name.toLowerCase(), name]));

const SVG_TAGS =
  byLowerCase(`altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform clipPath
  feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap
  feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode
  feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence foreignObject glyphRef
  linearGradient radialGradient textPath`);

const SVG_ATTRIBUTES =
  byLowerCase(`attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits
  diffuseConstant edgeMode filterUnits glyphRef gradientTransform gradientUnits kernelMatrix kernelUnitLength
  keyPoints keySplines keyTimes lengthAdjust limitingConeAngle markerHeight markerUnits markerWidth
  maskContentUnits maskUnits numOctaves pathLength patternContentUnits patternTransform patternUnits pointsAtX
  pointsAtY pointsAtZ preserveAlpha preserveAspectRatio primitiveUnits refX refY repeatCount repeatDur
  requiredExtensions requiredFeatures specularConstant specularExponent spreadMethod startOffset stdDeviation
  stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength viewBox viewTarget
  xChannelSelector yChannelSelector zoomAndPan`);

const MATHML_ATTRIBUTES = byLowerCase("definitionURL");
const NAMESPACED =
  /^(?:xlink:(?:actuate|arcrole|href|role|show|title|type)|xml:(?:lang|space)|xmlns(?::xlink)?)$/;

function adjustAttribute(attribute: Attribute, namespace: string | null): Attribute {
  const { localName, written } = attribute.name;
  const cased = namespace === SVG ? SVG_ATTRIBUTES : namespace === MATHML ? MATHML_ATTRIBUTES : undefined;
  let name: Name;
  if (cased?.has(localName)) {
    name = new Name(null, null, cased.get(localName)!, written);
  } else if (NAMESPACED.test(localName)) {
    const [first, second] = localName.split(":") as [string, string?];
    const owner = first === "xlink" ? XLINK : first === "xml" ? XML : XMLNS;
    name = new Name(owner, second ? first : null, second ?? first, written);
  } else {
    return attribute;
  }
  return new Attribute(name, attribute.value, attribute.raw);
}

export function openForeign(builder: Builder, token: StartTag, namespace: string | null): void {
  const { localName, written } = token.name;
  let name = builder.foreignNames.get(written);
  if (name?.namespace !== namespace) {
    name = new Name(namespace, null, (namespace === SVG && SVG_TAGS.get(localName)) || localName, written);
    builder.foreignNames.set(written, name);
  }
  builder.open({
    name,
    attributes: token.attributes.map((attribute) => adjustAttribute(attribute, namespace)),
  });
  if (token.selfClosing) builder.stack.pop();
}

const isAnnotation = ({ name }: TreeNode) => name.localName === "annotation-xml" && name.namespace === MATHML;

const takesHtml = (element: TreeNode): boolean =>
  (element.name.categories & HTML_INSIDE) !== 0 ||
  (isAnnotation(element) &&
    /^(?:text\/html|application\/xhtml\+xml)$/i.test(valueOf(element, "encoding") ?? ""));

/** Whether text in this foreign element follows the foreign rules, and not those of HTML. */
export const isForeignText = (element: TreeNode): boolean =>
  !(element.name.categories & MATH_TEXT) && !takesHtml(element);

export function isForeignStart(element: TreeNode, { tag }: Name): boolean {
  if (element.name.categories & MATH_TEXT) return tag === "mglyph" || tag === "malignmark";
  return !takesHtml(element) && !(tag === "svg" && isAnnotation(element));
}

function leaveForeign({ stack }: Builder): void {
  while (!(stack.current.name.categories & IS_HTML) && isForeignText(stack.current)) stack.pop();
}

const isFontAttribute = ({ name }: Attribute) => ["color", "face", "size"].includes(name.localName);

export function startInForeign(builder: Builder, token: StartTag): void {
  if (
    token.name.categories & LEAVES_FOREIGN ||
    (token.name.tag === "font" && token.attributes.some(isFontAttribute))
  ) {
    leaveForeign(builder);
    builder.mode.start(builder, token);
  } else {
    openForeign(builder, token, builder.adjusted.name.namespace);
  }
}

export function endInForeign(builder: Builder, name: Name): void {
  const { stack } = builder;
  if (name.tag === "br" || name.tag === "p") {
    leaveForeign(builder);
    return builder.mode.end(builder, name);
  }
  for (let index = stack.items.length - 1; index > 0;) {
    const { localName, isLowerCase } = stack.items[index]!.name;
    if ((isLowerCase ? localName : lowerCase(localName)) === name.localName) return stack.popFrom(index);
    if (stack.items[--index]!.name.categories & IS_HTML) return builder.mode.end(builder, name);
    if (stack.items.length - index > MAX_DEPTH && !stack.spend()) return;
  }
}

export function textInForeign(builder: Builder, text: string): void {
  builder.insertText(builder.hasNull ? text.replaceAll("\0", "\ufffd") : text);
  builder.framesetOk &&= isBlank(text.replaceAll("\0", ""));
}
