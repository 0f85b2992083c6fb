/** One screen of the stack. */
export interface Entry {
  readonly key: string;
  readonly href: string;
  readonly state?: unknown;
  /**
   * Where its history entry lies, counted from the one at which the visit began.
   * Links to fragments give a screen several entries: this is the one it was last seen at.
   */
  readonly at: number;
}

/** Bottom first, and never empty. */
export type Stack = readonly Entry[];

export const topOf = (stack: Stack): Entry => stack.at(-1)!;

/** The ledger fills in `at` when it writes the entry. */
export const createEntry = (href: string, state?: unknown, at = 0): Entry => ({
  key: Math.random().toString(36).slice(2, 12),
  href,
  state,
  at,
});
