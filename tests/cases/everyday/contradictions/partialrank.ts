type Status = "urgent" | "normal" | "archived";
const ORDER: Partial<Record<Status, number>> = { urgent: 1, normal: 2 };
export function queue(cases: { status: Status }[]) {
  return cases.sort((a, b) => ORDER[a.status]! - ORDER[b.status]!);
}
