export function run(products) {
  // sold out goes to the end, the rest by price
  return products.sort((a, b) => (a.stock === 0 ? 1 : b.stock === 0 ? -1 : a.price - b.price));
}
