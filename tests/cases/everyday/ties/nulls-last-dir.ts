interface Entry { score: number | null }
export function byScore(entries: Entry[], direction: 1 | -1) {
  return entries.sort((a, b) => {
    // blanks always at the bottom, whatever the direction
    if (a.score === null) return 1;
    if (b.score === null) return -1;
    return (a.score - b.score) * direction;
  });
}
