interface Sale { total: number }
function sortSales(sales: Sale[], reverse: boolean) {
  return sales.sort((a, b) => {
    let result = 0;
    if (a.total > b.total) result = 1;
    return reverse ? -result : result;
  });
}
export const run = (sales: Sale[]) => sortSales(sales, true);
