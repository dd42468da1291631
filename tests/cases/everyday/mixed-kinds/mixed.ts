interface House { no: number | string }
export const street = (xs: House[]) => xs.sort((a, b) => (a.no < b.no ? -1 : a.no > b.no ? 1 : 0));
