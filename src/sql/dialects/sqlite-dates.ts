// SQLite compares dates as text, so a client's date must be written in the way that the column's are.

const FORMS = {
  /** As `CURRENT_TIMESTAMP` and `datetime()` write it. */
  sqlite: {
    pattern: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/,
    write: (iso: string) => iso.replace("T", " ").replace(/(\.000)?Z$/, ""),
  },
  /** As `toISOString()` writes it. */
  iso: { pattern: /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/, write: (iso: string) => iso },
  /** A time past midnight is kept, so that it sorts after its day. */
  day: { pattern: /^\d{4}-\d\d-\d\d$/, write: (iso: string) => iso.replace("T00:00:00.000Z", "") },
};

/** The name of the form that `sample` has, or `""`. */
export const dateFormOf = (sample: string): string =>
  Object.entries(FORMS).find(([, { pattern }]) => pattern.test(sample))?.[0] ?? "";

/** A time with no zone is UTC, as in SQLite. Text that cannot be rewritten exactly is left as it is. */
export function inDateForm(text: string, form: string): string {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[-+]\d\d:\d\d)?)?$/i.exec(text) ?? [];
  const iso: string | null = day && form ? new Date(`${day}T${time}${zone.toUpperCase()}`).toJSON() : null;
  return iso ? FORMS[form as keyof typeof FORMS].write(iso) : text;
}
