const cells = ["pear", 12, null, "fig", 3];
cells.sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
console.log("A spreadsheet's column:", JSON.stringify(cells));
