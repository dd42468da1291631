interface Part { cost: number | null }
export function run(parts: Part[], dir: "asc" | "desc") {
  return parts.sort((a, b) => {
    // blanks always at the bottom, whichever the direction
    if (a.cost === null) return 1;
    if (b.cost === null) return -1;
    return dir === "asc" ? a.cost - b.cost : b.cost - a.cost;
  });
}
