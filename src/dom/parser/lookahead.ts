/** Finds a string for a reader that only moves forward, and so searches each part of the input once. */
export class Lookahead {
  readonly #input: string;
  readonly #wanted: string;
  #found = -1;

  constructor(input: string, wanted: string) {
    this.#input = input;
    this.#wanted = wanted;
  }

  /** The index of the first one at or after `start`, or the end of the input. */
  from(start: number): number {
    if (this.#found < start) {
      const index = this.#input.indexOf(this.#wanted, start);
      this.#found = index < 0 ? this.#input.length : index;
    }
    return this.#found;
  }
}
