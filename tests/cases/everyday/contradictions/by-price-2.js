export function arrange(rows) {
  return rows.sort((a, b) => a.price && b.price && a.price - b.price);
}
