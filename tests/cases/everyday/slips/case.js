console.log(
  ["b", "C", "a", "B"].sort((a, b) =>
    a.toLowerCase() < b ? -1 : a.toLowerCase() > b ? 1 : 0,
  ),
);
