/** Tells the application that a row threw, or else logs it. React logs what it catches by itself. */
export function reportRowError(
  options: { onRowError?(error: unknown, index: number): void },
  error: unknown,
  index: number,
): void {
  if (options.onRowError) options.onRowError(error, index);
  else console.error(error);
}
