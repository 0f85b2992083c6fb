export const MAX_POPULATION = 1_000_000_000;

/** Why a value cannot be stored, if it cannot. The browser asks first, and the server again. */
export const RULES = {
  name: (value) =>
    (typeof value !== "string" || !/^\P{Cc}{1,100}$/u.test(value.trim())) &&
    "A name needs 1 to 100 characters, on one line.",
  population: (value) =>
    (typeof value === "object" || !/^\s*\d+\s*$/.test(value) || value > MAX_POPULATION) &&
    "A population is a whole number from 0 to a billion.",
};
