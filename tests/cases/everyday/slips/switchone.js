const d = ["ended", "live", "soon", "live"].map((s) => ({ s }));
d.sort((a, b) => {
  switch (a.s) {
    case "live":
      return -1;
    case "ended":
      return 1;
    default:
      return 0;
  }
});
console.log(d.map((x) => x.s));
