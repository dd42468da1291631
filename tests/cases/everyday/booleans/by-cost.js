class Graph {
  constructor(edges) { this.edges = edges; }
  #cheaper(a, b) { return a.cost < b.cost; }
  /** Kruskal takes the cheapest edge first. */
  ordered() { return this.edges.sort((a, b) => this.#cheaper(a, b)); }
}
export const run = (edges) => new Graph(edges).ordered();
