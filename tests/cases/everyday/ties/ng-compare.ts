function compare(a: number | string, b: number | string, isAsc: boolean) {
  return (a < b ? -1 : 1) * (isAsc ? 1 : -1);
}
export function sortData(data: { team: string }[], isAsc: boolean) {
  return data.sort((a, b) => compare(a.team, b.team, isAsc));
}
