// Rows of an imported spreadsheet. One date is written day first, so it does not parse.
const csv = `Figs,2025-03-20
Pears,14.03.2025
Dates,2025-03-02`;

const deliveries = csv.split("\n").map((line) => {
  const [name, date] = line.split(",");
  return { name, due: new Date(date) };
});
deliveries.sort((a, b) => a.due - b.due);

console.log("Next to arrive:", deliveries[0].name);
