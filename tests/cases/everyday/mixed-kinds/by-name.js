export function arrange(rows) {
  return rows.sort((a, b) => a.name.toLowerCase() - b.name.toLowerCase());
}
