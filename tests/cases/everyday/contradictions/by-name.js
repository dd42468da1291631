export function companies(list) {
  return list.sort((a, b) => {
    /* blank names sink */
    if (!a.name) return 1;
    if (!b.name) return -1;
    /* then by code point */
    return a.name > b.name; // TODO: Intl
  });
}
