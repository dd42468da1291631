export function multiSort(rows, criteria) {
  return rows.sort((a, b) => {
    for (const { key, desc } of criteria) {
      if (a[key] > b[key]) return desc ? -1 : 1;
    }
    return 0;
  });
}
