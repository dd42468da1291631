import { alphabetical, bestFirst, shippingTimes } from "./stock.js";

// One column of an imported spreadsheet.
const cells = ["pear", 12, null, "fig", 3];
cells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));

const names = (products) => products.map((product) => product.name).join(", ");

console.log("Cells:        ", JSON.stringify(cells));
console.log("Best first:   ", names(bestFirst()));
console.log("Days to ship: ", shippingTimes().join(", "));
console.log("A to Z:       ", names(alphabetical()));
