function compareEntries(a, b) {
  if (a.type === 'dir') return -1; // folders first
  if (b.type === 'dir') return 1;
  return a.name.localeCompare(b.name);
}
export function listDirectory(entries) {
  return entries.sort(compareEntries);
}
