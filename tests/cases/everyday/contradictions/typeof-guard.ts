interface Cell { value: string | number }
export function sortCells(cells: Cell[]) {
  return cells.sort((a, b) => {
    if (typeof a.value === 'number' && typeof b.value === 'number') return a.value - b.value;
    if (typeof a.value === 'string' && typeof b.value === 'string') return a.value.localeCompare(b.value);
    return 0;
  });
}
