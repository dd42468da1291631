export function records(rows: Record<string, unknown>[], field: string) {
  return rows.sort((a, b) => (a[field] as string).localeCompare(b[field] as string));
}
