// How far the page around the screens was scrolled at each location, kept in sessionStorage:
//
//   "unspool:router-scroll" → { "version": 1, "places": [["<key><hash>", [[left, top], ...]], ...] }
const NAME = "unspool:router-scroll";
const VERSION = 1;
const MAX_PLACES = 200;

export type Offset = [left: number, top: number];

const isOffset = (value: unknown) =>
  Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

const isPlace = (value: unknown): value is [string, Offset[]] =>
  Array.isArray(value) && typeof value[0] === "string" && Array.isArray(value[1]) && value[1].every(isOffset);

function load(window: Window | undefined): [string, Offset[]][] {
  try {
    const { version, places } = JSON.parse(window?.sessionStorage.getItem(NAME) ?? "{}");
    return version === VERSION ? places.filter(isPlace).slice(-MAX_PLACES) : [];
  } catch {
    return [];
  }
}

export class PageOffsets {
  readonly #window: Window | undefined;
  readonly #places: Map<string, Offset[]>;

  /** Without a window, they last as long as this object. */
  constructor(window: Window | undefined) {
    this.#window = window;
    this.#places = new Map(load(window));
  }

  get(id: string): Offset[] | undefined {
    return this.#places.get(id);
  }

  set(id: string, offsets: Offset[]): void {
    this.#places.delete(id);
    this.#places.set(id, offsets);
    if (this.#places.size > MAX_PLACES) this.#places.delete(this.#places.keys().next().value!);
  }

  store(): void {
    try {
      this.#window?.sessionStorage.setItem(
        NAME,
        JSON.stringify({ version: VERSION, places: [...this.#places] }),
      );
    } catch {
      // Storage is full or blocked: a reload starts at the top.
    }
  }
}
