import { sqlSource } from "unspool/sql";

/** Every city, largest first unless a request sorts otherwise. */
export const citySource = (db) =>
  sqlSource(db.selectFrom("city").selectAll().orderBy("population", "desc"), {
    key: "id",
    fields: ["id", "name", "country", "countryName", "population"],
    search: ["name"],
    // A prerendered page keeps only the total that came with its rows, and the scrollbar needs it.
    totalWait: 3000,
  });
