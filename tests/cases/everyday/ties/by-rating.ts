import type { Row } from "./types.js";

function compare(a: number | undefined, b: number | undefined, isAsc: boolean) {
  return (a! < b! ? -1 : 1) * (isAsc ? 1 : -1);
}
export const run = (xs: Row[]) => xs.sort((a, b) => compare(a.rating, b.rating, false));
