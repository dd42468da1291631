interface Account {
  balance: number;
}

type Comparator<T> = (a: T, b: T) => number;
function ascending<T>(pick: (item: T) => number): Comparator<T> {
  return (a, b) => (pick(a) > pick(b) ? 1 : 0);
}
export const overdrawnFirst = (xs: Account[]) => xs.sort(ascending((x) => x.balance));
