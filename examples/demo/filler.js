const WORDS = `thread spool bobbin warp weft loom yarn twine skein needle stitch hem seam linen wool cotton
  silk spindle shuttle knot weave unwind gather measure long fine loose even bright plain`.split(/\s+/);

/** Scatters whole numbers, the same way every time. */
export function scatter(number) {
  const mixed = Math.imul(number ^ (number >>> 15), 0x2c1b3c6d);
  const again = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
  return (again ^ (again >>> 15)) >>> 0;
}

/** Between 3 and `most` words, mostly few. The same seed gives the same text. */
export function filler(seed, most) {
  const start = scatter(seed);
  const length = 3 + Math.floor(((start % 1000) / 1000) ** 2 * (most - 2));
  const text = Array.from({ length }, (_, at) => WORDS[scatter(start + at) % WORDS.length]).join(" ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
