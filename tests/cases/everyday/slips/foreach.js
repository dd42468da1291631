export function run(shops, keys = ["city", "name"]) {
  return shops.sort((a, b) => {
    keys.forEach((k) => {
      if (a[k] !== b[k]) return a[k] < b[k] ? -1 : 1;
    });
    return 0;
  });
}
