function orderBy<T>(xs: T[], get: (x: T) => string | number | undefined): T[] {
  return xs.slice().sort((a, b) => (get(a)! > get(b)! ? 1 : -1));
}
export const f = (rs: { n?: number }[]) => orderBy(rs, (r) => r.n);
