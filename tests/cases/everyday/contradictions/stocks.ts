interface Stock {
  change: number;
}

export function movers(ss: Stock[], order: "asc" | "desc") {
  return ss.sort((a, b) => (order === "asc" && a.change > b.change ? 1 : -1));
}
