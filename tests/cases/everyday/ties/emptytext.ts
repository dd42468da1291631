interface Setting { group?: string; name: string }
export function settings(all: Setting[]) {
  // by group (ungrouped last), then by name
  return all.sort((a, b) => {
    if (!a.group) return 1;
    if (!b.group) return -1;
    return a.group.localeCompare(b.group) || a.name.localeCompare(b.name);
  });
}
