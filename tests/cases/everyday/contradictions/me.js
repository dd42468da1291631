export function participants(users, currentUserId) {
  return [...users].sort((a, b) => {
    if (a.id === currentUserId) return -1; // you come first
    return a.name.localeCompare(b.name);
  });
}
