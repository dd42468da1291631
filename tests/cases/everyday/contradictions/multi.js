const FIELDS = [{ key: "city", desc: false }, { key: "age", desc: true }];
export function multi(rows, fields = FIELDS) {
  return rows.sort((a, b) => {
    for (const { key, desc } of fields) {
      // first differing field decides
      if (a[key] !== b[key]) return desc ? a[key] < b[key] : a[key] > b[key];
    }
    return 0;
  });
}
