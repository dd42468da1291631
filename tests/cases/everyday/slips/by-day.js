export function slots(raw) {
  const list = raw.map((r) => ({ ...r, day: new Date(r.day) }));
  return list.sort((a, b) => (a.day === b.day ? a.who.localeCompare(b.who) : a.day - b.day));
}
