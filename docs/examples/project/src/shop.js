const products = [
  { name: "Pears", rating: 3.5 },
  { name: "Quinces" }, // no reviews yet
  { name: "Figs", rating: 4.8 },
];
products.sort((a, b) => b.rating - a.rating);
console.log("Best first:", products.map((product) => product.name).join(", "));
