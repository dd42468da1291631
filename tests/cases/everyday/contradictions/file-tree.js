function compareEntries(a, b) {
  if (a.isDir && !b.isDir) return -1;
  return a.name.localeCompare(b.name);
}
export function fileTree(entries) { return entries.sort(compareEntries); }
