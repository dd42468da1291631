export function activeFirst(subs) {
  return subs.sort((a, b) => a.active && !b.active);
}
