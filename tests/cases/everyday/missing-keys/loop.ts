interface R {
  team: string;
  pts?: number;
}
const keys: (keyof R)[] = ["team", "pts"];
const d: R[] = [
  { team: "b", pts: 3 },
  { team: "a", pts: 10 },
  { team: "a" },
  { team: "a", pts: 2 },
];
d.sort((a, b) => {
  for (const k of keys) {
    if (a[k] === b[k]) continue;
    return a[k]! > b[k]! ? 1 : -1;
  }
  return 0;
});
console.log(d);
