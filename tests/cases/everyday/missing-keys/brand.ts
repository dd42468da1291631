type Sku = string & { readonly __brand: "Sku" };
export const brand = (xs: { id: string; sku?: Sku }[]) => xs.sort((a, b) => (a.sku! < b.sku! ? -1 : a.sku! > b.sku! ? 1 : 0));
