interface Product { rating?: number }
export function bestRated(products: Product[]): Product[] {
  return [...products].sort((a, b) => b.rating! - a.rating!);
}
