export interface Row {
  id: string;
  label?: string;
}

export function run(rows: Row[]) {
  return rows.sort((a, b) => (a.label ? a.label.localeCompare(b.label || "") : -1));
}
