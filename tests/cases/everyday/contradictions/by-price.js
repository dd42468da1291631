export const run = (rows, desc = true) => rows.sort((a, b) => desc ? b.price - a.price : a.price > b.price);
