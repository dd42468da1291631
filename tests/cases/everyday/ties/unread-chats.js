export function run(chats) {
  return chats.sort((a, b) => {
    if (a.unread > 0) return -1;
    if (b.unread > 0) return 1;
    return b.lastAt - a.lastAt;
  });
}
