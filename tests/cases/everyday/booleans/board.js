class Board {
  #rows;
  constructor(rows) { this.#rows = rows; }
  static compare(a, b) { return b.score > a.score; }
  list() { return [...this.#rows].sort(Board.compare); }
}
export const board = (r) => new Board(r).list();
