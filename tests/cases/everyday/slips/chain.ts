interface Guest {
  vip: boolean;
  spend: number;
}

type Cmp = (a: Guest, b: Guest) => number;
const vipFirst: Cmp = (a) => (a.vip ? -1 : 1);
const bySpend: Cmp = (a, b) => a.spend - b.spend;
export const guests = (xs: Guest[]) => xs.sort((a, b) => vipFirst(a, b) || bySpend(a, b));
