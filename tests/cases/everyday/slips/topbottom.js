const d = [
  { n: "x", archived: true },
  { n: "y" },
  { n: "p", pinned: true },
  { n: "z" },
];
d.sort((a) => {
  if (a.pinned) return -1;
  if (a.archived) return 1;
  return 0;
});
console.log(d.map((x) => x.n));
