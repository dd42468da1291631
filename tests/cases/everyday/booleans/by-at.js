function isBefore(a, b) {
  return a.at.getTime() < b.at.getTime();
}
export function run(shifts) {
  return shifts.sort(isBefore); // chronological
}
