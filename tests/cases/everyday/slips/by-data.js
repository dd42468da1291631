export const run = (cards) => cards.sort((c) => c.rank, true /* reverse */);
