/** The port from PORT, where 0 means any free one. Ends the process if it is not a port. */
export function readPort() {
  const text = process.env.PORT?.trim() || "3000";
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  console.error(`PORT must be a whole number from 0 to 65535, not "${text}". Try: PORT=3001 npm start`);
  process.exit(1);
}
