export function chats(list) {
  return list.sort((a, b) => {
    if (!b.lastMessage) return -1;
    return b.lastMessage.at - a.lastMessage.at;
  });
}
