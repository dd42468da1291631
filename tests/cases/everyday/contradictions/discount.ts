interface Item { price: number; salePrice?: number }
export const lowToHigh = (items: Item[]) =>
  items.sort((a, b) => a.salePrice ?? a.price - (b.salePrice ?? b.price));
