const BATCH = 1000;

/** Inserts rows in batches, and prints how far it has come. */
export async function insertRows(db, table, rows, label) {
  const { isTTY } = process.stdout;
  let shown = -1;
  for (let start = 0; start < rows.length; start += BATCH) {
    const end = Math.min(start + BATCH, rows.length);
    await db.insertInto(table).values(rows.slice(start, end)).execute();
    // A terminal rewrites one line. A log gets a line for each quarter.
    const step = Math.floor((end / rows.length) * (isTTY ? 100 : 4));
    if (step === shown) continue;
    shown = step;
    const line = `Seeding ${label}: ${end.toLocaleString("en")} of ${rows.length.toLocaleString("en")}`;
    process.stdout.write(isTTY && end < rows.length ? `${line}\r` : `${line}\n`);
  }
}
