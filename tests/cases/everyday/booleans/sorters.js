const SORTERS = {
  priceAsc: (a, b) => a.price > b.price,
  priceDesc: (a, b) => a.price < b.price, // premium first
};

export function applySort(products, mode) {
  return [...products].sort(SORTERS[mode]);
}
