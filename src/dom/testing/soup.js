// Seeded tag soup: markup that is misnested, cut short and oddly spelled.
const list = (text) => text.split(/\s+/);

const TAGS =
  list(`a a b b i em font nobr p p div div span li ul dd dl h1 h2 pre listing button form table table
  tbody thead tr tr td td th caption colgroup col template html head body frameset frame title textarea script style
  xmp iframe noscript noembed br hr img image input meta object marquee ruby rt rp svg math foreignObject desc mi
  mtext annotation-xml path x-y DIV Span`);

const ATTRIBUTES = [
  ...list(`id="a" class="b" CLASS="c" hidden title='"' a=1 a=2 type=hidden color="red" viewbox="0" xlink:href="#"
    encoding="text/html" href="?a&amp;b" href="?a&copy=1" alt="<" alt=">" alt="&nbsp;&quot;" b="" c="d"e="f" / =`),
  'alt="\u00a0"',
  ' spaced = "x"',
  '\nlang="en" ',
];

const TEXTS = [
  ...list(`x y word &amp; &lt; &gt;&nbsp; &notin &not; &#x80; &#13; & < > <3 </> </ <!--c--> <!--> <!-- --!> <?pi?>
    <![CDATA[d]]> <!doctype> é 😀`),
  " ",
  " ",
  "\n",
  "\r\n",
  "\u00a0",
];

export function soup(random, length = random.int(1, 30)) {
  const attributes = () => (random.chance(0.4) ? ` ${random.pick(ATTRIBUTES)}${attributes()}` : "");
  const piece = () => {
    const kind = random.next();
    if (kind < 0.45) return `<${random.pick(TAGS)}${attributes()}${random.chance(0.1) ? "/" : ""}>`;
    return kind < 0.7 ? `</${random.pick(TAGS)}>` : random.pick(TEXTS);
  };
  const html = (random.chance(0.5) ? "<!DOCTYPE html>" : "") + Array.from({ length }, piece).join("");
  return random.chance(0.1) ? html.slice(0, random.int(0, html.length)) : html;
}
