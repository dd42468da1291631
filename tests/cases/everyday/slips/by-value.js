// sorted(items, key=lambda i: i.price)
export const run = (items) => items.sort((i) => i.price);
