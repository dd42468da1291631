export function f(stamps) {
  return stamps.map((s) => new Date(s)).sort().map((d) => d.getTime());
}
