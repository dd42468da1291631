interface Card {
  primary?: boolean;
}

export const wallet = (cards: Card[]) => cards.sort((a) => (a.primary ? -1 : 0));
