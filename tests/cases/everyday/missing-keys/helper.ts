interface U {
  seen?: Date | null;
}
const time = (u: U) => u.seen?.getTime();
const d: U[] = [
  { seen: new Date(1e9) },
  {},
  { seen: new Date(9e9) },
  { seen: null },
];
d.sort((a, b) => time(b)! - time(a)!);
console.log(d);
