class Q {
  #items = [];
  add(x) {
    this.#items.push(x);
    this.#items.sort(Q.compare);
    return this;
  }
  static compare(a, b) {
    return a.w < b.w;
  }
  get all() {
    return this.#items;
  }
}
console.log(new Q().add({ w: 1 }).add({ w: 5 }).add({ w: 0 }).all);
