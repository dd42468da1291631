interface Position {
  employer: string;
  /** null while this is the current job */
  endDate: string | null;
}
export function resume(positions: Position[]) {
  return positions.sort((a, b) => b.endDate!.localeCompare(a.endDate!));
}
