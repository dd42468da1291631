// Things that never expire have no date. Use up the ones that spoil soonest.
export function pantry(items) {
  const list = items.slice();
  list.sort((a, b) => (a.expires && b.expires ? a.expires - b.expires : 0));
  return list;
}
