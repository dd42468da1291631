class T {
  col = "n";
  dir = -1;
  rows = [{ n: 1 }, { n: 5 }, { n: 1 }, { n: null }];
  sorted() {
    return this.rows.sort((a, b) => (a[this.col] > b[this.col]) * this.dir);
  }
}
console.log(new T().sorted());
