interface Row {
  name: string;
}

class TableState {
  sortKey: keyof Row = "name";
  descending = true;
  constructor(private rows: Row[]) {}
  private compare = (a: Row, b: Row) => (a[this.sortKey] < b[this.sortKey] ? -1 : 1) * (this.descending ? -1 : 1);
  get sorted(): Row[] {
    return this.rows.slice().sort(this.compare);
  }
}
export const show = (rows: Row[]) => new TableState(rows).sorted;
