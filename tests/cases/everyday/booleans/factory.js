const by = (field) => (a, b) => a[field] > b[field];

export function discography(albums) {
  return albums.sort(by('year'));
}
