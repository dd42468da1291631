/** @param {{date: Date, room: string}[]} slots */
export function timetable(slots) {
  return slots.sort((a, b) => {
    if (a.date === b.date) return a.room.localeCompare(b.room);
    return a.date < b.date ? -1 : 1;
  });
}
