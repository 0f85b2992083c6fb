/** Whether a value is a calendar day such as `2024-03-31`, which is the same day in every time zone. */
export const isDay = (value: unknown): boolean =>
  typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value);

/** A calendar day becomes its local midnight, where `new Date` would take UTC's. */
export const toDate = (value: unknown): Date => new Date(isDay(value) ? `${value}T00:00` : (value as string));

/** The local day of a value, as a date input takes it. Empty if it is no date. */
export function dayOf(value: unknown): string {
  const date = toDate(value ?? NaN);
  const day = new Date(0);
  day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  return day.toJSON()?.slice(0, 10) ?? "";
}

/** The first moment of the day that is `days` after this one. A day may have 23 or 25 hours. */
export function startOfDay(day: string, days = 0): Date {
  const date = new Date(`${day}T12:00`);
  date.setDate(date.getDate() + days);
  date.setHours(0, 0, 0, 0);
  return date;
}

/** A moment in the form that a column holds, going by one of its values. ISO text by default. */
export const dateLike = (sample: unknown, date: Date): unknown =>
  isDay(sample) ? dayOf(date) : typeof sample === "number" ? +date : date.toJSON();
