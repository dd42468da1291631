type Cell = number | string;
export function cells(xs: Cell[]): Cell[] {
  return xs.sort((a, b) => {
    if (typeof a === "string") return 1;
    if (typeof b === "string") return -1;
    return a - b;
  });
}
