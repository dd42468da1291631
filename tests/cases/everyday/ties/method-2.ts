class TableStore {
  descending = true;
  constructor(public rows: { title: string }[]) {}
  private compare = (a: { title: string }, b: { title: string }): number =>
    (a.title <= b.title ? -1 : 1) * (this.descending ? -1 : 1);
  get sorted() {
    return [...this.rows].sort(this.compare);
  }
}
export const view = (rows: { title: string }[]) => new TableStore(rows).sorted;
