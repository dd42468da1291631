const ORDER = ["S", "M", "L"];
console.log(["L", "S", "XXL", "M"].sort((s) => ORDER.indexOf(s)));
