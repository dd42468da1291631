const d = [
  { id: "done" },
  { id: "failed" },
  { id: "running" },
  { id: "failed" },
];
d.sort((a, b) => {
  switch (a.id) {
    case "failed":
      return -1;
    case "done":
      return 1;
    default:
      return 0;
  }
});
