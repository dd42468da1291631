function s(d, k, dir) {
  return [...d]
    .sort((a, b) => {
      const x = a[k],
        y = b[k];
      if (x == null) return 1;
      if (y == null) return -1;
      const r = typeof x === "string" ? x.localeCompare(y) : x - y;
      return dir === "desc" ? -r : r;
    })
    .map((r) => r[k]);
}
const d = [{ n: 3, s: "b" }, { n: null }, { n: 0, s: "" }, { n: -1, s: "A" }];
console.log(s(d, "n", "desc"), s(d, "s", "asc"));
