/** A bounded cache whose entries expire. The least recently used goes first. */
export class Memory<Value> {
  readonly #entries = new Map<string, { value: Value; expires: number }>();
  readonly #capacity: number;
  readonly #lifetime: number;

  constructor(capacity: number, lifetime: number) {
    this.#capacity = capacity;
    this.#lifetime = lifetime;
  }

  /** What is kept under `name`, else what `create` gives. A promise that rejects is not kept. */
  get(name: string, create: () => Value): Value {
    const entries = this.#entries;
    let entry = entries.get(name);
    if (!entry || entry.expires <= Date.now()) {
      const created = (entry = { value: create(), expires: Date.now() + this.#lifetime });
      if (created.value instanceof Promise) created.value.catch(() => (created.expires = 0));
    }
    entries.delete(name);
    entries.set(name, entry);
    if (entries.size > this.#capacity) entries.delete(entries.keys().next().value!);
    return entry.value;
  }

  forget(name: string): void {
    this.#entries.delete(name);
  }
}

/** How long a source trusts what it has learnt about columns and indexes, in milliseconds. */
export const SCHEMA_LIFETIME = 60_000;

const facts = /* @__PURE__ */ new Memory<{ value?: unknown }>(2000, SCHEMA_LIFETIME);

/**
 * Shares a fact about a database between the sources of this process. Only an answer is shared, never a
 * query in flight, which a source inside a transaction could wait on for ever.
 */
export async function remember<Fact>(name: string, learn: () => Promise<Fact>): Promise<Fact> {
  const fact = facts.get(name, () => ({}));
  return (fact.value ??= await learn()) as Fact;
}
