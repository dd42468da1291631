const d = [
  { id: "b", name: "b" },
  { id: "a", name: "a" },
];

function listing() {
  return d.slice().sort("name");
}
