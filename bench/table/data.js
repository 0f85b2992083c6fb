// The rows and the columns that every table gets.
export const COUNT = 1_000_000;
export const ROW_HEIGHT = 40;
export const BLOCK = 100;

const WORDS = "amber birch cedar delta ember fjord grove heath inlet juniper knoll".split(" ");
const word = (n) => WORDS[n % WORDS.length];

const itemOf = (id) => ({
  id,
  name: `Item ${id}`,
  city: word(id * 7),
  owner: word(id * 3 + 1),
  status: word(id % 3),
  code: (id * 2654435761).toString(36).slice(-6),
  price: ((id * 7919) % 100_000) / 100,
  stock: (id * 104_729) % 50_000,
  sold: (id * 31) % 9000,
  rating: id % 5,
});

export const FIELDS = Object.keys(itemOf(0));

export const itemsAt = (offset, size) =>
  Array.from({ length: Math.min(size, COUNT - offset) }, (_, at) => itemOf(offset + at));
