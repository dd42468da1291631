class OrderStore {
  constructor(orders) {
    this.orders = orders;
    this.descending = true;
  }
  sorted() {
    return this.orders.sort((a, b) => {
      const result = a.total > b.total;
      return this.descending ? -result : result;
    });
  }
}
export const run = (orders) => new OrderStore(orders).sorted();
