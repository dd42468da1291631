type N =
  | { kind: "folder"; name: string }
  | { kind: "file"; name: string; size: number };
const d: N[] = [
  { kind: "file", name: "f9", size: 9 },
  { kind: "folder", name: "a" },
  { kind: "folder", name: "b" },
  { kind: "file", name: "f1", size: 1 },
];
d.sort((a, b) => {
  if (a.kind === "folder") return -1;
  if (b.kind === "folder") return 1;
  return a.size - b.size;
});
console.log(d.map((n) => n.name));
