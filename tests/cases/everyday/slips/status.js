export function streams(list) {
  return list.sort((a, b) => {
    if (a.status === "live") return -1;
    if (a.status === "ended") return 1;
    return 0;
  });
}
