export function f(ns: number[]) {
  let xs = [...ns];
  xs.toSorted();
  return xs;
}
