interface Hotel { id: string; rates: number[] }
const lowest = (h: Hotel): number | undefined => (h.rates.length ? Math.min(...h.rates) : undefined);
export const hotels = (xs: Hotel[]) => xs.sort((a, b) => lowest(a)! - lowest(b)!);
