import type { Row } from "./types.js";

export class Catalog {
  constructor(private rows: Row[]) {}
  static compareRating(a: Row, b: Row): number {
    const left = a.rating!; // stars
    const right = b.rating!;
    return right - left;
  }
  list() { return this.rows.sort(Catalog.compareRating); }
}
export const run = (xs: Row[]) => new Catalog(xs).list();
