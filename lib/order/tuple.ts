/** A frozen array, which orders as a Python tuple: after every list and string. */
export function tuple<Items extends unknown[]>(...items: Items): Readonly<Items> {
  return Object.freeze(items);
}
