export class Auction {
  #bids;
  constructor(bids) { this.#bids = bids; }
  outranks(a, b) { return a.bid > b.bid; }
  ranking() { return [...this.#bids].sort((a, b) => this.outranks(b, a)); }
}
export const auction = (bids) => new Auction(bids).ranking();
