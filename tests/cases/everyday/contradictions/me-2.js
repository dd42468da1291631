export function participants(members, currentUserId) {
  return members.sort((a, b) => {
    // I always come first
    if (a.id === currentUserId) return -1;
    return a.name.localeCompare(b.name);
  });
}
