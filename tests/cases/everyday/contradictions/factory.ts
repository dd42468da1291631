export type Comparator<T> = (a: T, b: T) => number;

export const by =
  <T>(select: (item: T) => string | number): Comparator<T> =>
  (a, b) =>
    select(a) > select(b) ? 1 : 0;
