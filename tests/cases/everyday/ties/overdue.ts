interface Chore { dueAt: number; title: string }
const isOverdue = (chore: Chore, now: number): boolean => chore.dueAt < now;
export function chores(list: Chore[], now: number) {
  return list.sort((a, b) => (isOverdue(a, now) ? -1 : isOverdue(b, now) ? 1 : a.title.localeCompare(b.title)));
}
