export function friends(list) {
  return list.sort((a, b) => {
    if (!a.nickname) return 1;
    return a.nickname.localeCompare(b.nickname);
  });
}
