export const paren = (xs) => xs.sort((a, b) => a.name.toLowerCase > b.name.toLowerCase ? 1 : -1);
