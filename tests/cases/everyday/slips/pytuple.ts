const d = [
  { p: 9, n: "b" },
  { p: 10, n: "z" },
  { p: 9, n: "a" },
  { p: 0, n: "q" },
];
d.sort((a, b) => ([-a.p, a.n] < [-b.p, b.n] ? -1 : 1));
console.log(d);
