const BLOCK_LINES = 128;
/** Past this, the block farthest from the newest is forgotten, so that memory is bounded. */
const MAX_BLOCKS = 2048;

/** Neighbouring lines that have all been measured. */
interface Block {
  start: number;
  sizes: number[];
  /** The pixels and the number of the measured lines before this block. Worked out lazily. */
  pixels: number;
  known: number;
}

/**
 * The sizes of a list's lines: blocks of measured ones, and between them gaps that count as
 * `estimate` a line. It has no end; callers clamp.
 */
export interface SizeIndex {
  estimate: number;
  /** Where the line starts. O(log blocks). */
  offsetOf(line: number): number;
  /** The line that covers `position`, or 0 before the start. O(log blocks). */
  lineAt(position: number): number;
  sizeOf(line: number): number;
  set(line: number, size: number): void;
  /** Makes room for `change` unmeasured lines at `line`, or removes as many if it is negative. */
  splice(line: number, change: number): void;
  /** The mean of the measured lines, or NaN. */
  mean(): number;
}

function sum(sizes: number[], count = sizes.length): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += sizes[i]!;
  return total;
}

const blockOf = (start: number, sizes: number[]): Block => ({ start, sizes, pixels: 0, known: 0 });

export function createSizeIndex(estimate: number): SizeIndex {
  // An empty block at -1 stands before all others, so that a search always finds one.
  let blocks = [blockOf(-1, [])];
  let summed = 1;

  function addUp(): void {
    for (; summed < blocks.length; summed++) {
      const { pixels, known, sizes } = blocks[summed - 1]!;
      blocks[summed]!.pixels = pixels + sum(sizes);
      blocks[summed]!.known = known + sizes.length;
    }
  }

  /** The position of the last block that passes. */
  function find(passes: (block: Block) => boolean): number {
    let low = 0;
    for (let high = blocks.length - 1; low < high;) {
      const middle = Math.ceil((low + high) / 2);
      if (passes(blocks[middle]!)) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  const findLine = (line: number) => find((block) => block.start <= line);
  const startOf = (block: Block) => block.pixels + (block.start - block.known) * index.estimate;

  const index: SizeIndex = {
    estimate,
    offsetOf(line) {
      addUp();
      const { start, sizes, pixels, known } = blocks[findLine(line)]!;
      const within = Math.min(line - start, sizes.length);
      return pixels + sum(sizes, within) + (line - known - within) * index.estimate;
    },
    lineAt(position) {
      addUp();
      const block = blocks[find((block) => startOf(block) <= position)]!;
      let rest = position - startOf(block);
      let line = block.start;
      for (const size of block.sizes) {
        if (rest < size) return line;
        rest -= size;
        line++;
      }
      return Math.max(0, line + Math.floor(rest / index.estimate));
    },
    sizeOf(line) {
      const { start, sizes } = blocks[findLine(line)]!;
      return sizes[line - start] ?? index.estimate;
    },
    set(line, size) {
      const at = findLine(line);
      const { start, sizes } = blocks[at]!;
      const next = blocks[at + 1];
      const within = line - start;
      if (sizes[within] === size) return;
      if (within <= sizes.length && within < BLOCK_LINES) sizes[within] = size;
      else if (next?.start === line + 1 && next.sizes.length < BLOCK_LINES) {
        next.sizes.unshift(size);
        next.start--;
      } else blocks.splice(at + 1, 0, blockOf(line, [size]));
      summed = Math.min(summed, at + 1);
      if (blocks.length > MAX_BLOCKS) {
        blocks.splice(at > MAX_BLOCKS / 2 ? 1 : -1, 1);
        summed = 1;
      }
    },
    splice(line, change) {
      if (!change) return;
      const resume = line - Math.min(change, 0);
      blocks = blocks.flatMap((block) => {
        const { start, sizes } = block;
        if (start + sizes.length <= line) return block;
        const from = Math.max(resume, start);
        return [
          blockOf(start, sizes.slice(0, Math.max(line - start, 0))),
          blockOf(from + change, sizes.slice(from - start)),
        ].filter((part) => part.sizes.length);
      });
      summed = 1;
    },
    mean() {
      addUp();
      const { pixels, known, sizes } = blocks.at(-1)!;
      return (pixels + sum(sizes)) / (known + sizes.length);
    },
  };
  return index;
}
