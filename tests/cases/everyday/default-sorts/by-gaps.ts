export const gaps = (xs: Array<number | undefined>): Array<number | undefined> => xs.slice().sort();
