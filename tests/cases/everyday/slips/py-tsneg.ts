interface Seller { id: string; sales: number }
export function top(ss: Seller[]): Seller[] {
  return ss.toSorted((s: Seller): number => -s.sales /* reverse=True */);
}
