interface Route { id: string; cost: number }
export function routes(rs: Route[]): Route[] {
  const decorated = rs.map((r, i) => [r.cost, i, r] as const); // decorate
  decorated.sort(); // sort
  return decorated.map(([, , r]) => r); // undecorate
}
