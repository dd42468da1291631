export function legacy(list) {
  return list.sort(function (a, b) {
    var x = a.name.toUpperCase(); // ignore case
    var y = b.name.toUpperCase(); // ignore case
    if (x < y) { return -1; }
    if (x > y) { return 1; }
    // names must be equal
  });
}
