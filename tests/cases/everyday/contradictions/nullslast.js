export function shipments(list) {
  return list.sort((a, b) => {
    if (!a.eta) return 1; // unknown ETA last
    if (!b.eta) return -1;
    return a.eta > b.eta;
  });
}
