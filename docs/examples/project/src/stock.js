/**
 * @typedef {object} Product
 * @property {string} name
 * @property {number} [rating] Missing until someone reviews it.
 * @property {number} daysToShip
 */

/** @type {Product[]} */
export const products = [
  { name: "Pears", rating: 3.5, daysToShip: 2 },
  { name: "Quinces", daysToShip: 14 },
  { name: "Figs", rating: 4.8, daysToShip: 10 },
  { name: "Dates", rating: 4.1, daysToShip: 3 },
];

export function bestFirst() {
  return [...products].sort((a, b) => b.rating - a.rating);
}

export function shippingTimes() {
  return products.map((product) => product.daysToShip).sort();
}

export function alphabetical() {
  return [...products].sort((a, b) => a.name > b.name);
}
