export function plugins(list) {
  return list.sort(({ priority: left = 10 }, { priority: right = 10 }) => (left <= right ? -1 : 1));
}
