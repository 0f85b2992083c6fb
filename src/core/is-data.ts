const MAX_DEPTH = 64;

/**
 * Whether a value is only primitives, dates, arrays and plain objects. A class instance may hide its state,
 * so it can be neither compared by value nor stored.
 */
export function isData(value: unknown, depth = 0): boolean {
  if (Object(value) !== value || value instanceof Date) return true;
  const plain =
    Array.isArray(value) || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype);
  return (
    plain && depth < MAX_DEPTH && Object.values(value as object).every((part) => isData(part, depth + 1))
  );
}
