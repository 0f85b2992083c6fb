/** The sorts on offer, by how the API and the address spell them. The first is the default. */
export const SORTS = {
  "-population": "Largest first",
  population: "Smallest first",
  name: "Name, A to Z",
  "-name": "Name, Z to A",
  countryName: "Country",
};

export const toSort = (text) => [
  { field: text.replace(/^-/, ""), direction: text[0] === "-" ? "desc" : "asc" },
];

export const sortText = ([by]) => (by ? (by.direction === "desc" ? "-" : "") + by.field : "-population");
