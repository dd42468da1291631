const d: { at?: string }[] = [
  { at: "2020" },
  {},
  { at: "2024" },
  { at: "2019" },
];
console.log(
  d
    .sort((a, b) => (a.at! > b.at! ? 1 : -1))
    .reverse()
    .slice(0, 2),
);
