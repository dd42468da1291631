export function filterChips(names: string[]) {
  return names.sort((a, b) => (a === "All" ? -1 : a.localeCompare(b)));
}
